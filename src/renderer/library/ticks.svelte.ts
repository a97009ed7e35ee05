import { SvelteSet } from 'svelte/reactivity';
import type { Selection } from '../../main/library/entry.ts';
import type { Kind } from './shelf.svelte.ts';

/** The entries that are selected to be acted on together. They stay so while the search changes. */
class Ticks {
  readonly pulses = new SvelteSet<string>();
  readonly protocols = new SvelteSet<string>();
  readonly selection: Selection = $derived({ pulses: [...this.pulses], protocols: [...this.protocols] });
  readonly count = $derived(this.pulses.size + this.protocols.size);
  /** Where a range that is ticked with Shift starts. */
  #lastId = '';

  set(kind: Kind, ids: string[], on: boolean): void {
    for (const id of ids) this[kind][on ? 'add' : 'delete'](id);
  }

  /** Given the ids in view, also those between this one and the last that was clicked. */
  click(kind: Kind, id: string, on: boolean, inView: string[] = []): void {
    const [from, to] = [inView.indexOf(this.#lastId), inView.indexOf(id)].sort((a, b) => a - b);
    this.set(kind, from < 0 ? [id] : inView.slice(from, to + 1), on);
    this.#lastId = id;
  }

  readonly clear = (): void => {
    this.pulses.clear();
    this.protocols.clear();
  };
}

export const ticks = new Ticks();
