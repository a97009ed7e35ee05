import { Pool } from './jobs/pool.ts';
import { Library } from './library/library.ts';
import { dataFolder } from './paths.ts';
import { Settings } from './settings.ts';

/** What the API works with. The library opens on first use, so that a fault in it leaves the rest working. */
export class Services {
  readonly folder: string;
  readonly pool: Pool;
  readonly settings: Settings;
  #library?: Library;

  constructor(folder = dataFolder(), pool = new Pool()) {
    this.folder = folder;
    this.pool = pool;
    this.settings = new Settings(folder);
  }

  get library(): Library {
    return (this.#library ??= new Library(this.folder));
  }

  /** It opens again when it is next used. */
  closeLibrary(): void {
    this.#library?.close();
    this.#library = undefined;
  }

  async close(): Promise<void> {
    this.closeLibrary();
    await this.pool.close();
  }
}
