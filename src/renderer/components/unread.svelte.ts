import { getContext, setContext } from 'svelte';
import { SvelteSet } from 'svelte/reactivity';

/** A box whose text is no value, so that what is in force is not what the user sees. */
export interface UnreadBox {
  label: string;
  input: HTMLInputElement;
  /** Puts the value in force back in the box. */
  revert: () => void;
}

/** The boxes of one form, dialog or view that cannot be read. Nothing may be made from its values while there are any. */
export class Unread {
  readonly #boxes = new SvelteSet<UnreadBox>();
  readonly first = $derived([...this.#boxes].at(0));

  /** Gives the function that takes it off the list again. */
  add(box: UnreadBox): () => void {
    this.#boxes.add(box);
    return () => this.#boxes.delete(box);
  }

  revert(): void {
    for (const box of this.#boxes) box.revert();
  }
}

const KEY = Symbol('unread');

/** Makes the calling component the one that answers for the boxes and primary buttons inside it. */
export function collectUnread(unread = new Unread()): void {
  setContext(KEY, unread);
}

export function unreadHere(): Unread | undefined {
  return getContext(KEY);
}
