import type { ImportOptions } from '../../formats/import-options.ts';

/** The files and answers of the latest import, so that a guess can be changed without choosing the files again. */
class LastImport {
  #last = $state.raw<{ pulseId: string; files: File[]; options: ImportOptions }>();

  remember(pulseId: string, files: File[], options: ImportOptions): void {
    this.#last = { pulseId, files, options };
  }

  filesOf(pulseId: string): File[] | undefined {
    return this.#last?.pulseId === pulseId ? this.#last.files : undefined;
  }

  optionsFor(files: File[]): ImportOptions {
    return this.#last?.files === files ? this.#last.options : {};
  }
}

export const lastImport = new LastImport();
