import type { Pulse } from '../../solver/model/pulse.ts';
import { MAX_TRANSITION, type DesignRequest, type RequestInput } from '../../solver/model/request/schema.ts';
import { significant } from '../../solver/model/units.ts';
import { Job } from '../api/job.svelte.ts';
import { baselineRequest } from '../compare/baselines.ts';
import { METHOD_NAMES, methodName } from '../figures/words.ts';
import { session } from '../state/session.svelte.ts';
import { fieldAxis, spaced } from './axis.ts';
import { Curve, type Sweep } from './curves.svelte.ts';

export const MAX_POINTS = 50;

/** The fields worth sweeping, each with a first range in the units shown. */
const RANGES = {
  timeBandwidth: () => [4, 12],
  durationMs: ({ durationMs }) => [durationMs / 2, durationMs * 2],
  flipDeg: ({ flipDeg }) => [flipDeg / 3, flipDeg],
  passRipple: () => [0.2, 5],
  stopRipple: () => [0.2, 5],
  flipToleranceDeg: () => [0.5, 10],
  transitionFraction: ({ transitionFraction }) => [
    transitionFraction,
    Math.min(MAX_TRANSITION, 2 * transitionFraction),
  ],
  isodelayFraction: () => [0.3, 0.5],
  peakLimitUt: (_, peakUt) => [0.7 * peakUt, 1.05 * peakUt],
} satisfies Partial<Record<keyof RequestInput, (request: DesignRequest, peakUt: number) => number[]>>;

export type SweptField = keyof typeof RANGES;
export const SWEPT_FIELDS = Object.keys(RANGES) as SweptField[];

/** Classic SLR takes no notice of these. */
const SLFRANK_ONLY: SweptField[] = ['flipToleranceDeg', 'isodelayFraction', 'peakLimitUt'];

class Sweeper {
  field = $state<SweptField>('timeBandwidth');
  from = $state<number | undefined>(4);
  to = $state<number | undefined>(12);
  count = $state<number | undefined>(9);
  withClassic = $state(true);
  sweep = $state.raw<Sweep & { of: string }>();
  readonly job = new Job<void>('Sweeping');

  readonly classicApplies = $derived(!SLFRANK_ONLY.includes(this.field));
  /** In the request's units; absent while the form is incomplete. */
  readonly values = $derived.by(() => {
    const { from = 0, to = 0, count = 0 } = this;
    if (!(from > 0 && to > from && Number.isInteger(count) && count >= 2 && count <= MAX_POINTS)) return undefined;
    const { scale, logarithmic } = fieldAxis(this.field);
    return spaced(from / scale, to / scale, count, logarithmic);
  });

  choose(field: SweptField, { request, report }: Pulse): void {
    this.field = field;
    [this.from, this.to] = RANGES[field](request, report.peakUt).map((end) => significant(end));
  }

  async run(name: string, pulse: Pulse, withClassic: boolean): Promise<void> {
    const { field, values = [] } = this;
    const curves = [new Curve(methodName(pulse), session.request)];
    if (withClassic) {
      const { samples, transitionFraction } = session.request;
      const classic = { ...baselineRequest(pulse, 'slr'), samples, transitionFraction };
      curves.push(new Curve(METHOD_NAMES.slr, classic));
    }
    this.sweep = { field, curves, of: name };
    await this.job.run(async (context) => {
      for (const curve of curves) await curve.sweep(field, values, context);
    });
  }
}

export const sweeper = new Sweeper();
