import type { Pulse } from '../../solver/model/pulse.ts';
import { dInfinity } from '../../solver/model/request/geometry.ts';
import type { Method, RequestInput } from '../../solver/model/request/schema.ts';
import { methodName } from '../figures/words.ts';
import { comparison } from '../state/comparison.svelte.ts';
import type { NamedPulse } from '../state/named-pulse.ts';

export function hasBaselines({ request }: Pick<Pulse, 'request'>): boolean {
  return !request.profile && !request.initialMagnetization;
}

export function baselineMethods({ request }: Pulse): Method[] {
  const adiabatic: Method[] = request.type === 'inversion' ? ['hyperbolic-secant'] : [];
  return ['slr', 'slfrank', 'slfrank-paper', 'windowed-sinc', ...adiabatic];
}

/** The same slice by another method, without the limits that only SLfRank can design to. */
export function baselineRequest({ request, asked }: Pulse, method: Method): RequestInput {
  const { type, phase, timeBandwidth, flipDeg, passRipple, stopRipple, durationMs, rasterUs, nucleus, sliceMm } =
    request;
  const { offsetHz, offsetPpm, fieldT, bands, b1Range } = request;
  const wasWidened = request.transitionFraction > (1.001 * dInfinity(passRipple, stopRipple)) / timeBandwidth;
  const hasOwnPhase = method === 'windowed-sinc' || method === 'hyperbolic-secant';
  return {
    ...{ type, method, timeBandwidth, flipDeg, passRipple, stopRipple, durationMs, rasterUs, nucleus, sliceMm },
    phase: hasOwnPhase || phase === 'free' || phase === 'quadratic' ? undefined : phase,
    ...{ offsetHz, offsetPpm, fieldT, bands },
    // It is then judged over the same range, and a hyperbolic secant is made strong enough for it.
    b1Range,
    // The same count keeps the hard pulses' energy and peak comparable.
    samples: asked && request.samples,
    // A transition that SLfRank had to widen is granted to the other method too.
    transitionFraction: wasWidened ? request.transitionFraction : asked?.transitionFraction,
  };
}

/** Starts a new comparison of a pulse with classic SLR, or of a classic pulse with SLfRank. */
export async function compareWithClassic(subject: NamedPulse): Promise<void> {
  const { pulse } = subject;
  comparison.clear();
  await comparison.add([{ ...subject, name: subject.entryId || pulse.source ? subject.name : methodName(pulse) }]);
  await comparison.addBaseline(baselineRequest(pulse, pulse.request.method === 'slr' ? 'slfrank' : 'slr'));
}
