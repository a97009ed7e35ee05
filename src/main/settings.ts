import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mergeSetting } from './merge-settings.ts';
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
      return JSON.parse(new TextDecoder().decode(readFileSync(this.#file(key))));
    } catch (error) {
      if (error instanceof SyntaxError || errorCode(error) === 'ENOENT') return null;
      throw error;
    }
  }

  set(key: string, value: unknown): void {
    writeFiles([{ path: this.#file(key), contents: JSON.stringify(value ?? null) }]);
  }

  /** Applies the difference between `base` and `value` to what is stored, and gives the result. */
  merge(key: string, base: unknown, value: unknown): unknown {
    const file = this.#file(key);
    const stored = this.get(key);
    // A file that a hand edit has broken can still be mended.
    if (stored === null && existsSync(file)) writeFiles([{ path: `${file}.damaged`, contents: readFileSync(file) }]);
    const merged = mergeSetting(key, base, value, stored);
    this.set(key, merged);
    return merged;
  }

  #file(key: string): string {
    return join(this.#folder, `${key}.json`);
  }
}
