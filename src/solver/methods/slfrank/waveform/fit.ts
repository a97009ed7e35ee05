// Hard pulses are not a waveform: held for a dwell each they excite ghost slices, and interpolated they miss the
// ripple. So a spline through them is refined again, under the model of what the scanner plays.
import { isReal, peakOf, type ComplexArray } from '../../../numerics/complex.ts';
import { seeksLowPeak } from '../hard-pulses/low-peak.ts';
import { withScratch } from '../../../numerics/kernels/memory.ts';
import { phaseToCancel } from '../../../analysis/figures/partner.ts';
import type { Work } from '../../method.ts';
import { stepListener } from '../../steps.ts';
import { checkedB1Scales } from '../../../model/limits/b1-scales.ts';
import { isDisc } from '../../../model/limits/limit-error.ts';
import { limitsOf, rippleWindow, type Limit } from '../../../model/limits/limits.ts';
import { clipLimits, isMagnitudeOnly, isMirrored, isSymmetric } from '../../../model/limits/symmetry.ts';
import { bandBasis, clockOf, piecesPerBand, type Clock } from '../band-basis.ts';
import { fit, onCarriers, sampleBasis, splineBasis, type Basis } from '../refinement/basis.ts';
import { costOf, evaluate } from '../refinement/iterate.ts';
import { meet } from '../refinement/meet.ts';
import type { Problem } from '../refinement/problem.ts';
import {
  extentOf,
  fovEdgeOf,
  hzToCycles,
  isMultiband,
  reachOf,
  sliceCentres,
} from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { toRadians } from '../../../model/units.ts';

/** A spline's images fall as this power of their distance. A higher order needs fewer pieces, which pays with many bands. */
const orderFor = (request: DesignRequest): number => (isMultiband(request) ? 12 : 6);

const LEAST_PIECES = 40;
/** Where the bands' own basis fails, one spline over them all is tried if it is no larger than this. */
const MOST_WHOLE_UNKNOWNS = 500;
/** Strong bands mix, and the products that must be cancelled reach this many times the peak γB1 beyond them. */
const MIXING = 10;
const mixingCycles = (samples: ComplexArray): number => (MIXING * peakOf(samples) * samples.re.length) / (2 * Math.PI);

/**
 * The fraction of each limit kept spare, so that the pulse still meets it after a format rounds it to 15 bits,
 * which moves the magnetization by up to about 2e-5.
 */
function marginOf({ passRipple, stopRipple, profile = [] }: DesignRequest): number {
  return Math.min(0.05, 0.003 + 2e-5 / Math.min(passRipple, stopRipple, ...profile.map(({ ripple = 1 }) => ripple)));
}

function tightened(limit: Limit, margin: number): Limit {
  if (limit.quantity === 'power-above') return { ...limit, size: limit.size + margin * limit.radius };
  if (!isDisc(limit)) return { ...limit, size: limit.size - margin * limit.radius };
  return { ...limit, radius: (1 - margin) * limit.radius };
}

/** Enough pieces that the first image of the outermost band is a third of what the stop band allows. */
function piecesFor(request: DesignRequest, reach: number, start: ComplexArray): number {
  const leak =
    Math.sqrt(rippleWindow(request, { flipDeg: 0, ripple: request.stopRipple })[1]) / (toRadians(request.flipDeg) / 2);
  const perCycle = 1 + (leak / 3) ** (-1 / orderFor(request));

  // Large flips and flat tops have sharper features than their bands.
  const detail = isMultiband(request)
    ? 12 + mixingCycles(start)
    : reach * (seeksLowPeak(request) || request.b1Range ? 2 : 1) + 24;
  return Math.max(LEAST_PIECES, Math.ceil(perCycle * reach + detail));
}

/** Even pieces, with the end ones halved `halvings` times over: near the limit of feasibility a pulse needs sharp ends. */
function breaksOf(pieces: number, halvings: number): number[] {
  const ends = Array.from({ length: halvings }, (_, k) => 2 ** -(k + 1) / pieces).flatMap((time) => [time, 1 - time]);
  return [...Array.from({ length: pieces + 1 }, (_, k) => k / pieces), ...ends].sort((first, second) => first - second);
}

/** One spline over all the bands, or the samples themselves where it would have about as many unknowns. */
function wholeBasis(
  { times, gains }: Clock,
  order: number,
  pieces: number,
  halvings: number,
  complex: boolean,
  carrierCycles: number,
): Basis {
  const longest = gains.reduce((most, gain) => Math.max(most, gain), 0) / times.length;
  if (1.5 * (pieces + order) * longest > 1 && times.length < 4 * pieces)
    return onCarriers(sampleBasis(times.length, complex), [carrierCycles], times);
  const usable = Math.max(0, Math.min(halvings, Math.floor(Math.log2(1 / (2 * pieces * longest)))));
  const spline = splineBasis(times, breaksOf(pieces, usable), order, complex);
  return onCarriers(spline, [carrierCycles], times, gains);
}

export interface Fitted {
  samples: ComplexArray;
  /** Whether the profile's limits hold, before any margin. */
  met: boolean;
}

/** `turns` is each sample's precession for one cycle, and `peakLimit` is as for `meet`. */
export function fitWaveform(
  request: DesignRequest,
  start: ComplexArray,
  turns: Float64Array,
  peakLimit: number | undefined,
  work: Work,
): Fitted {
  const real = isMirrored(request) && isReal(start);
  const { from, to } = extentOf(request);
  const carrier = request.profile ? (from + to) / 2 : hzToCycles(request, request.offsetHz);
  const pieces = piecesFor(request, (to - from) / 2, start);
  const nyquist = Math.PI / turns.reduce((most, turn) => Math.max(most, turn), 0);
  const margin = marginOf(request);
  const limits = limitsOf(request, { extraPhase: work.partner && phaseToCancel(request, work.partner) }).map((limit) =>
    tightened(limit, margin),
  );
  const isUniform = turns.every((turn) => turn === turns[0]);
  // Under a varying gradient the slower samples still shape the response past the fastest ones' Nyquist frequency.
  const edge = isUniform ? nyquist : Math.max(nyquist, Math.min(fovEdgeOf(request), 2 * nyquist - reachOf(request)));
  const problemOf = (basis: Basis, reach: number): Problem => ({
    limits: clipLimits(limits, real ? 0 : Math.max(-edge, carrier - reach), Math.min(edge, carrier + reach)),
    basis,
    timing: { hard: false, turn: turns },
    symmetric: isSymmetric(request) && isUniform,
  });
  // The margin covers this excess, and the smaller headroom under a peak limit must cover it too.
  const excessTolerance = isMultiband(request) && !request.peakLimitUt ? 1.2e-3 : 5e-4;
  // With many bands or B1 scales a step is slow, and the last thousandths of energy are not worth it.
  const isHeavy = isMultiband(request) || request.b1Range !== undefined;
  const options = {
    b1Scales: checkedB1Scales(request),
    peakLimit,
    tolerance: isHeavy ? 3e-3 : 5e-4,
    excessTolerance,
    goodEnough: request.b1Range && peakLimit === undefined ? 1.02 * costOf(start, false) : undefined,
    firstDamping: isHeavy ? 10 : 0.3,
    // Without a phase to hold, the pulse would drift from the hard pulses' shape for almost no gain.
    leastDamping: isMagnitudeOnly(request) && peakLimit === undefined ? 0.1 : undefined,
    onStep: stepListener(work, 'waveform'),
  };

  const clock = clockOf(turns);
  const [first, second = Infinity] = sliceCentres(request);
  const guarded = peakLimit !== undefined || mixingCycles(start) > second - first;
  const ofBands = bandBasis(request, clock, { real, guarded });
  /** Each with how far from the carrier its response can be large. */
  function* bases(): Generator<[Basis, reach: number]> {
    if (ofBands) yield [ofBands, (to - from) / 2 + (guarded ? second - first : 0) + 4 * piecesPerBand(request)];
    for (const halvings of [0, 2, 8]) {
      const basis = wholeBasis(clock, orderFor(request), pieces, halvings, !real, carrier);
      if (ofBands && basis.unknowns > MOST_WHOLE_UNKNOWNS) return;
      yield [basis, pieces + to - from];
    }
  }

  let best = { samples: start, excess: Infinity };
  for (const [basis, reach] of bases()) {
    // Past a spline's first image the response only falls, so the search stays near and one check covers the rest.
    let result = meet(problemOf(basis, reach), { x: fit(basis, best.samples) }, options);
    const whole = problemOf(basis, Infinity);
    if (withScratch(() => evaluate(whole, result.x).excess[0]) > result.excess[0] + 2 * excessTolerance)
      result = meet(whole, result, options);
    if (result.excess[0] < best.excess) best = { samples: result.samples, excess: result.excess[0] };
    if (best.excess < margin / 2 || (best.excess > 1 && basis !== ofBands) || basis.order === 1) break;
  }
  return { samples: best.samples, met: best.excess < margin };
}
