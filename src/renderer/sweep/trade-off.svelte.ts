import { applyChanges } from '../../solver/model/errors.ts';
import type { Phase, RequestInput } from '../../solver/model/request/schema.ts';
import { isSelective } from '../../solver/model/request/shape.ts';
import { designPulse } from '../api/calls.ts';
import { Job, type JobContext } from '../api/job.svelte.ts';
import { problemOf } from '../api/problem.ts';
import { capitalised } from '../figures/words.ts';
import { withScannerDefaults } from '../state/scanner-defaults.ts';
import { scanners } from '../state/scanners.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { spaced } from './axis.ts';
import { Curve, type Sweep } from './curves.svelte.ts';

const PHASES: Phase[] = ['linear', 'minimum', 'free'];
const POINTS_AFTER_SHORTEST = 3;

async function addShortest(curve: Curve, { signal, report }: JobContext): Promise<void> {
  const named: JobContext = { signal, report: (step) => report({ ...step, stage: `${curve.label}: ${step.stage}` }) };
  try {
    const { pulse } = await designPulse({ ...curve.request, shortest: true }, named);
    curve.add({ value: pulse.request.durationMs, pulse });
  } catch (error) {
    signal.throwIfAborted();
    curve.add({ value: NaN, problem: problemOf(error) });
  }
}

/** Energy against duration for each phase, from the shortest pulse that the limits allow. */
class TradeOff {
  readonly job = new Job<void>('Finding the shortest pulses');
  #drawn = $state.raw<Sweep & { basis: string }>();

  /** The draft under the scanner's limits, less what the plot varies. */
  readonly basis = $derived.by((): RequestInput => {
    const gradientShape = isSelective(session.request) ? 'constant' : 'none';
    const limited = withScannerDefaults({ ...session.draft.request, gradientShape, shortest: true }, scanners.active);
    const varied = ['shortest', 'verse', 'phase', 'durationMs', 'isodelayFraction', 'method', 'filter'];
    return applyChanges(limited, Object.fromEntries(varied.map((name) => [name, undefined])));
  });
  readonly sweep: Sweep | undefined = $derived(this.#drawn);
  readonly stale = $derived(this.#drawn?.basis !== JSON.stringify(this.basis));

  async run(): Promise<void> {
    const curves = PHASES.map((phase) => new Curve(`${capitalised(phase)} phase`, { ...this.basis, phase }));
    this.#drawn = { field: 'durationMs', curves, basis: JSON.stringify(this.basis) };
    await this.job.run(async (context) => {
      for (const curve of curves) await addShortest(curve, context);
      const found = curves.filter(({ points }) => points[0].pulse);
      const longest = 1.6 * Math.max(...found.map(({ points }) => points[0].value));
      for (const curve of found) {
        const durations = spaced(curve.points[0].value, longest, POINTS_AFTER_SHORTEST + 1, true).slice(1);
        await curve.sweep('durationMs', durations, context);
      }
    });
  }
}

export const tradeOff = new TradeOff();
