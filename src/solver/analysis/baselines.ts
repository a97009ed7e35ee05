// A pulse's slice by another method, made so that the two can be compared fairly.
import type { Pulse } from '../model/pulse.ts';
import { modulatesGradient } from '../model/request/closed-forms.ts';
import { dInfinity } from '../model/request/geometry.ts';
import type { Method, RequestInput } from '../model/request/schema.ts';
import { hasWholeGradient, isSelective } from '../model/request/shape.ts';
import { widenedBy, widthRatio } from './likeness.ts';

/** Widths this close count as equal. */
const WIDTH_AIM = 0.003;
const MOST_ROUNDS = 4;

export function hasBaselines({ request }: Pick<Pulse, 'request'>): boolean {
  return !request.profile && !request.spectrum && !request.initialMagnetization && !modulatesGradient(request);
}

export function baselineMethods({ request }: Pulse): Method[] {
  const adiabatic: Method[] = request.type === 'inversion' ? ['hyperbolic-secant'] : [];
  return ['slr', 'slfrank', 'slfrank-paper', 'windowed-sinc', ...adiabatic];
}

/** Classic SLR or, for a classic pulse, SLfRank. */
export function usualBaseline({ request, source }: Pulse): Method {
  return request.method === 'slr' && !source ? 'slfrank' : 'slr';
}

/** The same slice by another method, without the limits that only SLfRank can design to. */
export function baselineRequest({ request, asked }: Pulse, method: Method): RequestInput {
  const { type, phase, timeBandwidth, flipDeg, passRipple, stopRipple, durationMs, rasterUs, nucleus, sliceMm } =
    request;
  const { offsetHz, offsetPpm, fieldT, bands, b1Range, peakLimitUt, energyLimitUt2Ms, gradientLimitMtPerM } = request;
  const wasWidened = request.transitionFraction > (1.001 * dInfinity(passRipple, stopRipple)) / timeBandwidth;
  const hasOwnPhase = method === 'windowed-sinc' || method === 'hyperbolic-secant';
  const isWhole = hasWholeGradient(request);
  return {
    ...{ type, method, timeBandwidth, flipDeg, passRipple, stopRipple, durationMs, rasterUs, nucleus, sliceMm },
    phase: hasOwnPhase || phase === 'free' || phase === 'quadratic' ? undefined : phase,
    gradientShape: isSelective(request) ? 'constant' : 'none',
    ...{ offsetHz, offsetPpm, fieldT, fovMm: request.fovMm },
    // The others cannot hold a thickness, and are brought to the pulse's by asking for another.
    widthTolerance: method === 'slfrank' ? undefined : 1,
    // A free phase lowers the peak of several bands, and so may the baseline's band phases.
    bands: bands && (phase === 'free' ? { phases: 'lowest-peak', ...bands } : bands),
    // It is then judged over the same range, and a hyperbolic secant is made strong enough for it.
    b1Range,
    // The same count keeps the hard pulses' energy and peak comparable.
    samples: asked && !isWhole ? request.samples : undefined,
    // A transition that SLfRank had to widen is granted to the other method too.
    transitionFraction: wasWidened ? request.transitionFraction : asked?.transitionFraction,
    // A designed gradient is there to save time, so it is set against the shortest that a constant one allows.
    ...(isWhole && request.shortest && { shortest: true, peakLimitUt, energyLimitUt2Ms, gradientLimitMtPerM }),
  };
}

/** The baseline at the pulse's true thickness and under its gradient, or as near to that as the method can come. */
export async function atEqualWidth<Result extends { pulse: Pulse }>(
  pulse: Pulse,
  method: Method,
  design: (request: RequestInput) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const mismatchOf = (result: Result): number => Math.abs(widthRatio(pulse, result.pulse) - 1);
  let request = baselineRequest(pulse, method);
  let best = await design(request);
  for (let round = 0; round < MOST_ROUNDS && mismatchOf(best) > WIDTH_AIM; round++) {
    request = widenedBy(request, widthRatio(pulse, best.pulse));
    // A slice can be too thin for a method. The comparison then says that the thickness differs.
    const next = await design(request).catch(() => signal?.throwIfAborted());
    if (!next || mismatchOf(next) >= mismatchOf(best)) break;
    best = next;
  }
  return best;
}
