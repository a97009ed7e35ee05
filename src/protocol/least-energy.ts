// One pulse of a protocol again, with the least energy at the same thickness and timing.
import { measureWaveform } from '../solver/analysis/figures/figures.ts';
import { design } from '../solver/design.ts';
import { matchPulse } from '../solver/match/match.ts';
import { applyChanges, InputError } from '../solver/model/errors.ts';
import { heightOf } from '../solver/model/limits/thickness.ts';
import type { ProgressListener, Pulse } from '../solver/model/pulse.ts';
import { FAMILIES, type RequestInput } from '../solver/model/request/schema.ts';
import { DEFAULT_FOV_MM, gradientShapeOf } from '../solver/model/request/shape.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import { significant, toRadians } from '../solver/model/units.ts';

export interface Brief {
  /** Whether the pulse is played at other amplitudes, where a lower flip would only pass for a saving. */
  isScaled?: boolean;
  peakLimitUt?: number;
  /** Given these limits, the slice gradient may vary. */
  gradientLimits?: Pick<ScannerProfile, 'gradientLimitMtPerM' | 'slewLimitTPerMPerS'>;
  onProgress?: ProgressListener;
}

/** The pulse to play, with the reason if that is the original. */
export type Outcome = { pulse: Pulse; keptBecause?: string };

const SAME_THICKNESS = 0.01;
/** At the slice's centre, as a share of the height asked for. */
const SAME_HEIGHT = 0.02;
/** Of the duration. */
const SAME_ISODELAY = 0.05;
/** Tighter than a design's usual tolerance, since least energy always takes the thin end. */
const WIDTH_TOLERANCE = 0.003;
const LEAST_SAVING = 0.01;
/** A re-timed pulse is done once it lasts this share of the original's duration. */
const FILLED = 0.985;
const MOST_VERSE_ROUNDS = 8;

const rippleOf = (asked: number, reached: number): number =>
  Math.min(Math.max(asked, significant(reached, 3, 'up')), 0.3);

/** A design answers for the ghosts of its raster, which an import's or an older pulse's figures leave out. */
function stopRippleWithGhosts({ request, report, waveform }: Pulse): number {
  if (request.fovMm !== undefined || !waveform) return report.stopRipple;
  return measureWaveform({ ...request, fovMm: DEFAULT_FOV_MM }, waveform).stopRipple;
}

/** The original's own request, at the thickness that it really has, under the same gradient and stop band. */
export function sameJob(original: Pulse): RequestInput {
  const { asked, request, report } = original;
  const ratio = !request.profile && report.thicknessMm ? report.thicknessMm / request.sliceMm : undefined;
  const isTimed = request.type === 'excitation' && request.phase === 'linear' && !request.refocusedBy;
  return applyChanges(asked ?? request, {
    ...{ method: 'slfrank', filter: null, familyOrder: null, shortest: null },
    // An import's are the points of its file.
    ...(!asked && { samples: null }),
    phase: request.phase,
    durationMs: report.durationMs,
    passRipple: rippleOf(request.passRipple, report.passRipple),
    stopRipple: rippleOf(request.stopRipple, stopRippleWithGhosts(original)),
    ...(isTimed &&
      gradientShapeOf(request) === 'constant' && {
        isodelayFraction: significant(report.isodelayMs / report.durationMs, 4),
      }),
    ...(ratio && {
      sliceMm: significant(ratio * request.sliceMm, 5),
      timeBandwidth: significant(ratio * request.timeBandwidth, 5),
      transitionFraction: significant((1 + request.transitionFraction) / ratio - 1, 4, 'up'),
      widthTolerance: WIDTH_TOLERANCE,
    }),
  });
}

export function doesJobOf({ request, report: wanted }: Pulse, { report: found }: Pulse): boolean {
  const heightAt = (flipDeg: number): number =>
    heightOf(request.type, request.flipDeg)(Math.sin(toRadians(flipDeg) / 2) ** 2);
  // Under any other phase, the isodelay does not set the echo's time.
  const isTimed = request.type === 'excitation' || request.phase === 'linear';
  return (
    found.limitsMet &&
    heightAt(found.centreFlipDeg) >= heightAt(wanted.centreFlipDeg) - SAME_HEIGHT &&
    Math.abs((found.thicknessMm ?? 1) / (wanted.thicknessMm ?? 1) - 1) <= SAME_THICKNESS &&
    found.durationMs <= wanted.durationMs + 1e-9 &&
    (!isTimed || Math.abs(found.isodelayMs - wanted.isodelayMs) <= SAME_ISODELAY * wanted.durationMs)
  );
}

/** Nothing, where the solver refuses the request. */
export function attempted(work: () => Pulse | undefined): Pulse | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function isAdiabatic({ request, report, source }: Pulse): boolean {
  const isSwept = source !== undefined && request.type === 'inversion' && request.phase === 'quadratic';
  return isSwept || report.thresholdUt !== undefined || ['hyperbolic-secant', ...FAMILIES].includes(request.method);
}

const saves = ({ report }: Pulse, pulse: Pulse): boolean =>
  pulse.report.energyUt2Ms <= (1 - LEAST_SAVING) * report.energyUt2Ms;

/** The original's job as requests, the most literal first. */
function requestsFor(original: Pulse): RequestInput[] {
  const { request, source } = original;
  // An import's request only describes it, and stands for it only if its phase is one that can be asked for.
  if (source && ['free', 'quadratic'].includes(request.phase)) return [];
  const job = sameJob(original);
  // A rounded profile has a large pass ripple, all of which least energy would spend on a lower flip.
  const passRipple = Math.min(request.passRipple, SAME_HEIGHT / 2);
  return passRipple === job.passRipple ? [job] : [job, { ...job, passRipple }];
}

/** The first pulse that does the job and saves energy or, failing that, the first that does the job. */
function underSameGradient(
  original: Pulse,
  { isScaled, peakLimitUt = Infinity, onProgress }: Brief,
): Pulse | undefined {
  const matched = (): Pulse | undefined => {
    const match = matchPulse(original, {}, onProgress);
    return match.likeForLike ? match.pulse : undefined;
  };
  const designs = requestsFor(original).map((request) => (): Pulse => design(request, { onProgress }));
  const mostUt = Math.max(peakLimitUt, original.report.peakUt);
  let first: Pulse | undefined;
  for (const way of isScaled ? [matched, ...designs] : [...designs, matched]) {
    const pulse = attempted(() => {
      const free = way();
      if (!free?.asked || free.report.peakUt <= mostUt) return free;
      return design({ ...free.asked, peakLimitUt: significant(mostUt, 4, 'down') }, { onProgress });
    });
    if (!pulse || !doesJobOf(original, pulse)) continue;
    if (saves(original, pulse)) return pulse;
    first ??= pulse;
  }
  return first;
}

/** An even amplitude has the least energy for its area. VERSE gives that, at the peak that just fills the duration. */
function underVaryingGradient(steady: Pulse, { gradientLimits, onProgress }: Brief): Pulse | undefined {
  const { asked, request, report, source } = steady;
  if (!gradientLimits || !asked || source || gradientShapeOf(request) !== 'constant') return undefined;
  let best: Pulse | undefined;
  let peakUt = report.rmsUt;
  for (let round = 0; round < MOST_VERSE_ROUNDS; round++) {
    const changes = { ...gradientLimits, gradientShape: 'verse', peakLimitUt: significant(peakUt, 4) } as const;
    const pulse = attempted(() => design(applyChanges(asked, changes), { onProgress }));
    if (!pulse) break;
    const share = pulse.report.durationMs / report.durationMs;
    if (doesJobOf(steady, pulse)) best = pulse;
    if (share <= 1 && share > FILLED) break;
    peakUt *= (share / ((1 + FILLED) / 2)) ** 1.3;
  }
  return best;
}

export function withLeastEnergy(original: Pulse, brief: Brief): Outcome {
  const { request, report, source } = original;
  if (isAdiabatic(original))
    return { pulse: original, keptBecause: 'It is adiabatic. Design it with the B1 range that it must cover.' };
  if (request.method === 'block' && !source)
    return { pulse: original, keptBecause: 'A block has the least energy for its flip and duration.' };
  const isLeast = !source && request.method === 'slfrank' && !request.shortest && report.limitsMet;
  const steady = isLeast ? original : underSameGradient(original, brief);
  const varying = steady && underVaryingGradient(steady, brief);
  const isBetter = (pulse?: Pulse): pulse is Pulse =>
    pulse !== undefined && doesJobOf(original, pulse) && saves(original, pulse);
  const [best] = [steady, varying].filter(isBetter).sort((a, b) => a.report.energyUt2Ms - b.report.energyUt2Ms);
  if (best) return { pulse: best };
  const keptBecause = steady
    ? 'It already has the least energy found for its thickness and timing.'
    : 'No pulse was found with its thickness, timing and ripples.';
  return { pulse: original, keptBecause };
}
