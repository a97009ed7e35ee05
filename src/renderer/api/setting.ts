import { answer, api } from './client.ts';

/** Browsers refuse to finish a larger request after the page has gone. */
const KEEPALIVE_BYTES = 60_000;

export interface SettingRules {
  key: string;
  read: () => unknown;
  /** Takes over a stored value, which may be absent or damaged. */
  restore: (stored: unknown) => void;
  /**
   * Takes over what other windows have changed; `isOwn` if a change of this window's went into it.
   * A setting without this is stored whole, and read only at the start.
   */
  adopt?: (stored: unknown, isOwn: boolean) => void;
}

const route = api.settings[':key'];

/** A stored value that other windows change too. This window sends only what it has changed itself. */
export class Setting {
  readonly #rules: SettingRules;
  /** As JSON: this window's value when it last agreed with the store. */
  #base = '';
  /** As JSON: what the store then held, which may differ in what a window does not take over. */
  #seen = '';

  constructor(rules: SettingRules) {
    this.#rules = rules;
  }

  async load(): Promise<void> {
    const stored = await this.#stored();
    this.#rules.restore(stored);
    this.#agreeWith(stored);
  }

  /** Sends this window's changes, and takes over the others' if `mayAdopt` still allows it by then. */
  async exchange(mayAdopt: () => boolean): Promise<void> {
    const { adopt } = this.#rules;
    const sent = this.#json();
    const isOwn = sent !== this.#base;
    if (!isOwn && !adopt) return;
    const stored = await (isOwn ? this.#send(sent) : this.#stored());
    if (isOwn) this.#seen = sent;
    if (JSON.stringify(stored) === this.#seen || this.#json() !== sent || !mayAdopt()) return;
    adopt?.(stored, isOwn);
    this.#agreeWith(stored);
  }

  /** Sends this window's changes without waiting for anything, as a page that is closing must. */
  flush(): void {
    const json = this.#json();
    if (json !== this.#base) this.#send(json).catch(() => undefined);
  }

  #agreeWith(stored: unknown): void {
    this.#base = this.#json();
    this.#seen = JSON.stringify(stored);
  }

  #json(): string {
    return JSON.stringify(this.#rules.read());
  }

  async #stored(): Promise<unknown> {
    return (await answer(route.$get({ param: { key: this.#rules.key } }))).value;
  }

  async #send(json: string): Promise<unknown> {
    const { key, adopt } = this.#rules;
    const base = this.#base;
    const value: unknown = JSON.parse(json);
    const init = { keepalive: json.length + (adopt ? base.length : 0) < KEEPALIVE_BYTES };
    this.#base = json;
    try {
      if (!adopt) return await route.$put({ param: { key }, json: { value } }, { init }).then(() => value);
      return (await answer(route.$patch({ param: { key }, json: { base: JSON.parse(base), value } }, { init }))).value;
    } catch (error) {
      // The next exchange sends the change again.
      this.#base = base;
      throw error;
    }
  }
}
