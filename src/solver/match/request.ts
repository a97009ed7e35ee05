// A pulse's simulated profile as a request for one that does the same.
import { InputError } from '../model/errors.ts';
import type { Pulse } from '../model/pulse.ts';
import { cyclesToHz, passBandsOf, rowRangeHz } from '../model/request/geometry.ts';
import { MAX_TRANSITION, type Phase, type ProfileBand, type RequestInput } from '../model/request/schema.ts';
import { isSelective } from '../model/request/shape.ts';
import { playableOf } from '../model/simulator/playable.ts';
import { significant, toRadians } from '../model/units.ts';
import { activeTimes } from '../analysis/describe/phase.ts';

interface Corrections {
  /** Lifts the window of flips. */
  flipDeg: number;
  /** Moves the edges of the pass bands outwards, or inwards if negative, as a fraction of the transition. */
  widening: number;
}

const LEAST_TOLERANCE_DEG = 0.1;
const USUAL_RASTER_US = 4;
/** Leaves room for a ripple about the mean. */
const ABOVE_MEAN = 1.02;
const WIDTH_TOLERANCE = 0.002;
const MOST_FLIP_DEG = 180;

const rippleOf = (measured: number): number => Math.min(Math.max(significant(measured, 3, 'up'), 1e-4), 0.3);

/**
 * Whether an excitation of up to 90° tips so far on the whole that its match would pass 90°. It is there for its Mxy,
 * which falls again beyond 90°, so it is matched by that.
 */
export function foldsAtRightAngle({ request: { type, flipDeg }, report }: Pulse): boolean {
  const meanDeg = report.meanFlipDeg ?? report.centreFlipDeg;
  return type === 'excitation' && flipDeg <= 90 && meanDeg > Math.max(flipDeg + LEAST_TOLERANCE_DEG, 90 / ABOVE_MEAN);
}

/**
 * The flips that the original reaches in its pass band, lifted. Least energy lies along the window's floor, so the
 * floor rises towards the original's own nominal flip, which the match keeps.
 */
function flipLimits(
  pulse: Pulse,
  liftDeg: number,
): Required<Pick<RequestInput, 'flipDeg' | 'flipToleranceDeg' | 'passRipple'>> {
  const { request, report } = pulse;
  const folds = foldsAtRightAngle(pulse);
  const leastDeg = folds ? Math.min(report.minFlipDeg, 180 - report.maxFlipDeg) : report.minFlipDeg;
  const [low, high] = [Math.min(leastDeg + liftDeg, 179.5), report.maxFlipDeg + liftDeg];
  const centred = high > 179 ? 180 : Math.max(1, significant((low + high) / 2, 4));
  // An original that tips past its nominal flip on the whole is named by its mean.
  const meanDeg = report.meanFlipDeg ?? report.centreFlipDeg;
  const keepsNominal = folds || meanDeg <= request.flipDeg + LEAST_TOLERANCE_DEG;
  const flipDeg = keepsNominal ? request.flipDeg : Math.min(centred, significant(ABOVE_MEAN * meanDeg, 4));
  const flipToleranceDeg = Math.min(Math.max(significant(flipDeg - low, 3, 'up'), LEAST_TOLERANCE_DEG), 90);
  const [nominal, lowest] = [flipDeg, flipDeg - flipToleranceDeg].map(toRadians);
  const needed =
    request.type === 'excitation'
      ? Math.abs(Math.sin(lowest) / Math.sin(nominal) - 1)
      : (Math.cos(lowest) - Math.cos(nominal)) / (request.type === 'refocusing' ? 2 : 1);
  return { flipDeg, flipToleranceDeg, passRipple: rippleOf(Math.max(needed, report.passRipple)) };
}

function correctedTable(
  pulse: Pulse,
  rows: ProfileBand[],
  stretch: number,
  corrections: Corrections,
): RequestInput['profile'] {
  const { request } = pulse;
  const extraHz = corrections.widening * cyclesToHz(request, request.transitionFraction * request.timeBandwidth);
  return rows.map((row) => {
    const { from, to } = rowRangeHz(row, request);
    // Two pass bands may face each other across one gap, so each takes at most half.
    const grownHz = row.flipDeg > 0 ? Math.max(extraHz, 0.9 * (from - to)) / 2 : 0;
    return {
      fromHz: significant(stretch * (from - grownHz), 6),
      toHz: significant(stretch * (to + grownHz), 6),
      flipDeg: Math.min(significant(row.flipDeg * (1 + corrections.flipDeg / request.flipDeg), 4), 180),
      ripple: row.ripple,
      phaseDeg: row.phaseDeg,
    };
  });
}

/** The pass band grows while the stop band stays where it is, in millimetres. */
function correctedSlice({ request }: Pulse, cyclesPerCycle: number, { widening }: Corrections): Partial<RequestInput> {
  const transition = request.transitionFraction * (1 - widening);
  const growth = 1 + request.transitionFraction * widening;
  return {
    timeBandwidth: Math.min(significant(cyclesPerCycle * growth * request.timeBandwidth, 5), 200),
    sliceMm: significant(growth * request.sliceMm, 5),
    transitionFraction: Math.min(Math.max(significant(transition / growth, 4, 'up'), 0.005), MAX_TRANSITION),
    bands: request.bands,
  };
}

/** A phase that has to be searched for gives the same magnitude profile as minimum phase, which is quicker. */
function quickPhase({ request: { phase } }: Pulse): Phase {
  return phase === 'free' || phase === 'quadratic' ? 'minimum' : phase;
}

/** The match lasts as long as the original's RF is on, under a constant gradient of the same area. */
export function matchRequest(pulse: Pulse, corrections: Corrections): RequestInput {
  const { request, report } = pulse;
  const { type, nucleus, profile } = request;
  if (request.initialMagnetization || request.refocusedBy) {
    throw new InputError(
      'This pulse does its job only with others, so its profile alone cannot be matched. Edit its request instead.',
    );
  }
  if (request.spectrum) {
    throw new InputError(
      'This pulse selects a slice and frequencies at once, which a match does not. Design one with its spectrum and a flyback or bipolar gradient.',
    );
  }
  if (report.centreFlipDeg > MOST_FLIP_DEG) {
    throw new InputError(
      `This pulse turns spins by ${Math.round(report.centreFlipDeg)}°, and a design stops at 180°. Import it with a flip of 180° or less to match its shape.`,
    );
  }
  const { durationMs, areaMs, effective } = activeTimes(playableOf(pulse), report.isodelayMs);
  if (areaMs < 0.05 * durationMs) {
    throw new InputError(
      "This pulse's gradient is negative or reverses, and a match has a constant, positive one. Import it without its gradient.",
    );
  }
  const stretch = areaMs / durationMs;
  const phase = quickPhase(pulse);
  const reachHz = cyclesToHz(request, Math.max(...passBandsOf(request).flatMap(({ from, to }) => [-from, to])));
  // A coarse raster is no part of a profile, and would only stand in the way.
  const isCoarse = request.rasterUs > USUAL_RASTER_US && durationMs <= 100 && stretch * reachHz < 5e4;
  const { flipDeg, ...limits } = flipLimits(pulse, corrections.flipDeg);
  // Up to 90° an excitation's width is that of |Mxy|, which is not the one to hold for an original past 90°.
  const hasOtherHeight = type === 'excitation' && flipDeg <= 90 && request.flipDeg > 90;
  return {
    type,
    phase,
    nucleus,
    // Only a slice can have its width held, so a band without a gradient is designed as one.
    ...(profile
      ? { gradientShape: isSelective(request) ? 'constant' : 'none' }
      : { widthTolerance: hasOtherHeight ? 1 : WIDTH_TOLERANCE }),
    durationMs: significant(durationMs, 12),
    rasterUs:
      isCoarse && Number.isInteger(significant((1000 * durationMs) / USUAL_RASTER_US, 9))
        ? USUAL_RASTER_US
        : request.rasterUs,
    offsetHz: significant(stretch * request.offsetHz, 6),
    ...limits,
    stopRipple: rippleOf(report.stopRipple),
    ...(type === 'excitation' &&
      phase === 'linear' && { isodelayFraction: significant(Math.min(Math.max(effective, 0.02), 0.98), 4) }),
    ...(profile
      ? { profile: correctedTable(pulse, profile, stretch, corrections), sliceMm: request.sliceMm }
      : { flipDeg, ...correctedSlice(pulse, areaMs / request.durationMs, corrections) }),
  };
}
