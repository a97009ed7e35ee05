// Changes to many entries at once, and undoing them.
import type { Change, Selection } from '../../main/library/entry.ts';
import { contentsInWords } from '../../protocol/library-wording.ts';
import { answer, api } from '../api/client.ts';
import { desk } from '../protocol/desk.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toasts } from '../state/toasts.svelte.ts';
import { change } from './actions.ts';
import { shelf, type Kind } from './shelf.svelte.ts';
import { ticks } from './ticks.svelte.ts';

const KINDS = ['pulses', 'protocols'] as const;

type Changes = Record<Kind, Change[]>;
interface Step {
  /** What was done, as a sentence. */
  done: string;
  undoing: Changes;
}

export const only = (kind: Kind, id: string): Selection => ({ pulses: [], protocols: [], [kind]: [id] });

export const selectionInWords = ({ pulses, protocols }: Selection): string =>
  contentsInWords({ pulses: pulses.length, protocols: protocols.length });

function deselect(selection: Selection): void {
  for (const kind of KINDS) ticks.set(kind, selection[kind], false);
  if (shelf.selected && selection[shelf.selected.kind].includes(shelf.selected.id)) shelf.selected = undefined;
}

class Edits {
  #steps = $state.raw<Step[]>([]);
  readonly last = $derived(this.#steps.at(-1));

  tag(selection: Selection, addTags: string[], removeTags: string[]): Promise<void> {
    return this.#make(selection, { addTags, removeTags }, `Changed the tags of ${selectionInWords(selection)}.`);
  }

  /** `subject` names the entries in the message. */
  async setBinned(selection: Selection, binned: boolean, subject = selectionInWords(selection)): Promise<void> {
    await this.#make(selection, { binned }, binned ? `Moved ${subject} to the bin.` : `Restored ${subject}.`);
    deselect(selection);
  }

  purge(selection: Selection): Promise<void> {
    return change(async () => {
      await api.library.purge.$post({ json: selection });
      deselect(selection);
      for (const id of selection.pulses) session.forgetEntry(id);
      if (desk.work?.saved && selection.protocols.includes(desk.work.saved.id))
        desk.history.amend({ ...desk.work, saved: undefined });
      // A later entry may take a deleted one's id.
      this.forget();
    });
  }

  undo(step = this.last): Promise<void> {
    this.#steps = this.#steps.filter((other) => other !== step);
    return change(async () => {
      if (!step) return;
      await api.library.$patch({ json: step.undoing });
      toasts.show(`Undone: ${step.done}`, 'info');
    });
  }

  forget(): void {
    this.#steps = [];
  }

  #make(selection: Selection, what: Omit<Change, 'id'>, done: string): Promise<void> {
    const [pulses, protocols] = KINDS.map((kind) => selection[kind].map((id) => ({ id, ...what })));
    return change(async () => {
      const step = { done, undoing: await answer(api.library.$patch({ json: { pulses, protocols } })) };
      this.#steps = [...this.#steps, step];
      toasts.show(done, 'info', { label: 'Undo', run: () => void this.undo(step) });
    });
  }
}

export const edits = new Edits();
