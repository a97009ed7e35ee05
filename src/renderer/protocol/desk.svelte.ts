import { z } from 'zod';
import { protocolId, type Protocol, type PulseChange } from '../../protocol/protocol.ts';
import type { Simulated } from '../../protocol/simulate.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { answer, api } from '../api/client.ts';
import { Job } from '../api/job.svelte.ts';
import { History } from '../state/history.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';

/** What the protocol view is working on: one step of undo. */
export interface Work {
  protocol: Protocol;
  /** The library's entry that it was opened from or saved as. */
  saved?: { id: string; protocolId: string; name: string };
  /** The protocol beside it. */
  reference?: Protocol;
  /** What a redesign did to the reference's pulses. */
  changes?: PulseChange[];
}

const pulseShape = z.looseObject({ id: z.string(), request: z.looseObject({}), report: z.looseObject({}) });
const protocolShape = z.looseObject({
  name: z.string(),
  preparations: z.array(z.looseObject({ pulse: pulseShape })),
  excitation: pulseShape,
  refocusing: pulseShape,
  flipsDeg: z.array(z.number()),
});
const workShape = z.looseObject({ protocol: protocolShape, reference: protocolShape.optional() });
/** Loose on purpose: a protocol with a mistake in it comes back with its mistake. */
export const workSchema = z.custom<Work>((value) => workShape.safeParse(value).success);

/** The body of an effect that keeps a job's figures those of a protocol. */
export function simulate(job: Job<Simulated>, protocol: Protocol | undefined, scanner: ScannerProfile): () => void {
  if (!protocol) {
    job.result = job.problem = undefined;
    return job.cancel;
  }
  return job.track(async ({ signal }) => ({
    protocol,
    figures: await answer(
      api.protocol.simulate.$post({ json: { protocol, scanner }, query: {} }, { init: { signal } }),
    ),
  }));
}

/** It is kept while other views are open. */
class Desk {
  readonly history = new History<Work | undefined>(undefined);
  readonly simulation = new Job<Simulated>('Simulating');
  readonly referenceSimulation = new Job<Simulated>('Simulating');
  /** Whatever designs pulses for the protocol, and so takes a while. */
  readonly designing = new Job<void>('Designing');
  varyGradient = $state(false);
  dialog = $state<'open' | 'compare' | 'save' | 'export'>();

  readonly work = $derived(this.history.value);
  readonly protocol = $derived(this.work?.protocol);
  readonly reference = $derived(this.work?.reference);
  readonly isSaved = $derived.by(() => {
    const { protocol, saved } = this.work ?? {};
    return protocol !== undefined && saved?.name === protocol.name && saved.protocolId === protocolId(protocol);
  });

  /** What was open before stays one undo away. */
  open(work: Work): void {
    this.history.push(work);
    this.dialog = undefined;
    navigation.view = 'protocol';
  }

  edit(changes: Partial<Protocol>): void {
    if (!this.work) return;
    const protocol = { ...this.work.protocol, ...changes };
    const keepsPulses = !['preparations', 'excitation', 'refocusing'].some((key) => key in changes);
    const work = { ...this.work, protocol, changes: keepsPulses ? this.work.changes : undefined };
    this.history.push(work, Object.keys(changes).join());
  }

  setReference(reference: Protocol | undefined): void {
    if (this.work) this.open({ ...this.work, reference, changes: undefined });
  }

  readonly closeDialog = (): void => {
    this.dialog = undefined;
  };
}

export const desk = new Desk();
