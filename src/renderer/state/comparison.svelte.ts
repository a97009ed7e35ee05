import type { Method } from '../../solver/model/request/schema.ts';
import { withCurves } from '../api/calls.ts';
import { Job } from '../api/job.svelte.ts';
import { designBaseline } from '../compare/baselines.ts';
import { methodName } from '../figures/words.ts';
import type { NamedPulse, Trace } from './named-pulse.ts';
import { navigation } from './navigation.svelte.ts';
import { toasts } from './toasts.svelte.ts';

export const MAX_COMPARED = 6;

interface Entry extends Trace {
  /** The id of the pulse whose slice it repeats by another method. */
  baselineOf?: string;
}

class Comparison {
  entries = $state.raw<Entry[]>([]);
  #referenceId = $state<string>();
  /** An addition that found no room, and would in an empty comparison. */
  postponed = $state.raw<() => Promise<void>>();
  readonly job = new Job<void>('Preparing the comparison');

  /** The pulse that percentages are taken against. */
  readonly reference = $derived(this.entries.find(({ pulse }) => pulse.id === this.#referenceId) ?? this.entries.at(0));
  readonly room = $derived(MAX_COMPARED - this.entries.length);

  setReference({ pulse }: Pick<NamedPulse, 'pulse'>): void {
    this.#referenceId = pulse.id;
  }

  remove(entry: Trace): void {
    this.entries = this.entries.filter((other) => other !== entry);
  }

  /** The only way in which a comparison is discarded, and it can be undone. */
  clear(): void {
    const { entries, reference } = this;
    this.job.cancel();
    this.entries = [];
    this.#referenceId = this.postponed = undefined;
    if (!reference) return;
    const run = (): void => {
      this.entries = entries;
      this.setReference(reference);
    };
    toasts.show('Cleared the comparison.', 'info', { label: 'Undo', run });
  }

  has({ pulse }: Pick<NamedPulse, 'pulse'>): boolean {
    return this.entries.some((entry) => entry.pulse.id === pulse.id);
  }

  baseline({ pulse }: NamedPulse, method: Method): Trace | undefined {
    return this.entries.find((entry) => entry.baselineOf === pulse.id && entry.pulse.request.method === method);
  }

  /** Adds what is new of these and, given a method, the first one's slice by that method, as the reference. */
  async add(subjects: NamedPulse[], method?: Method): Promise<void> {
    navigation.view = 'compare';
    const [first] = subjects;
    const fresh = subjects.filter((subject) => !this.has(subject));
    const wantsBaseline = method !== undefined && !this.baseline(first, method);
    const lacksRoom = fresh.length + Number(wantsBaseline) > this.room && this.entries.length > 0;
    this.postponed = lacksRoom ? () => this.add(subjects, method) : undefined;
    if (lacksRoom) return;
    await this.job.run(async (context) => {
      for (const subject of fresh) this.#insert({ ...subject, ...(await withCurves(subject.pulse, context.signal)) });
      if (!wantsBaseline) return;
      const drawn = await designBaseline(first.pulse, method, context);
      this.#insert({ name: methodName(drawn.pulse), ...drawn, baselineOf: first.pulse.id });
      if (fresh.length > 0 || this.#referenceId === undefined) this.setReference(drawn);
    });
  }

  #insert(subject: Omit<Entry, 'style'>): void {
    if (this.has(subject)) return;
    if (this.room === 0) throw new Error(`A comparison holds ${MAX_COMPARED} pulses at most. Remove one first.`);
    let style = 0;
    while (this.entries.some((entry) => entry.style === style)) style++;
    const taken = this.entries.some(({ name }) => name === subject.name);
    const entry = { ...subject, style, name: taken ? `${subject.name} (${style + 1})` : subject.name };
    this.entries = [...this.entries, entry];
  }
}

export const comparison = new Comparison();
