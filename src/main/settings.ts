import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from './problem.ts';
import { writeFiles } from './write-files.ts';

export const SETTING_KEY = /^[a-zA-Z][\w-]{0,63}$/;

/** Small JSON values, a file each: the draft, the scanner profiles, the theme. */
export class Settings {
  readonly #folder: string;

  constructor(dataFolder: string) {
    this.#folder = join(dataFolder, 'settings');
  }

  /** Null when the key was never set, or its file is no longer JSON. */
  get(key: string): unknown {
    try {
      return JSON.parse(readFileSync(this.#file(key), 'utf8'));
    } catch (error) {
      if (error instanceof SyntaxError || errorCode(error) === 'ENOENT') return null;
      throw error;
    }
  }

  set(key: string, value: unknown): void {
    writeFiles([{ path: this.#file(key), contents: JSON.stringify(value ?? null) }]);
  }

  #file(key: string): string {
    return join(this.#folder, `${key}.json`);
  }
}
