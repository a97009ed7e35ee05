import type { RequestInput } from '../../solver/model/request/schema.ts';
import { designPulse, withCurves } from '../api/calls.ts';
import { Job } from '../api/job.svelte.ts';
import { methodName } from '../figures/words.ts';
import type { NamedPulse, Trace } from './named-pulse.ts';
import { navigation } from './navigation.svelte.ts';

export const MAX_COMPARED = 6;

class Comparison {
  entries = $state.raw<Trace[]>([]);
  #referenceId = $state<string>();
  readonly job = new Job<void>('Preparing the comparison');

  /** The pulse that percentages are taken against. */
  readonly reference = $derived(this.entries.find(({ pulse }) => pulse.id === this.#referenceId) ?? this.entries.at(0));
  readonly room = $derived(MAX_COMPARED - this.entries.length);

  setReference({ pulse }: NamedPulse): void {
    this.#referenceId = pulse.id;
  }

  remove(entry: Trace): void {
    this.entries = this.entries.filter((other) => other !== entry);
  }

  clear(): void {
    this.job.cancel();
    this.entries = [];
    this.#referenceId = undefined;
  }

  async add(subjects: NamedPulse[]): Promise<void> {
    navigation.view = 'compare';
    await this.job.run(async ({ signal }) => {
      for (const subject of subjects) this.#insert({ ...subject, ...(await withCurves(subject.pulse, signal)) });
    });
  }

  /** Designs a request and adds it. The first baseline becomes the reference. */
  async addBaseline(request: RequestInput): Promise<void> {
    await this.job.run(async (context) => {
      const drawn = await designPulse(request, context);
      this.#insert({ name: methodName(drawn.pulse), ...drawn });
      this.#referenceId ??= drawn.pulse.id;
    });
  }

  #insert(subject: Omit<Trace, 'style'>): void {
    if (this.entries.some(({ pulse }) => pulse.id === subject.pulse.id)) return;
    if (this.room === 0) throw new Error(`A comparison holds ${MAX_COMPARED} pulses at most. Remove one first.`);
    let style = 0;
    while (this.entries.some((entry) => entry.style === style)) style++;
    const taken = this.entries.some(({ name }) => name === subject.name);
    const entry = { ...subject, style, name: taken ? `${subject.name} (${style + 1})` : subject.name };
    this.entries = [...this.entries, entry];
  }
}

export const comparison = new Comparison();
