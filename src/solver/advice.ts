// Why a design missed, and a change that has been tried and works.
import { applyChanges, InputError, type Changes } from './model/errors.ts';
import { ghostDistanceMm, ghostFreeMtPerM } from './model/limits/ghosts.ts';
import { HARDWARE } from './model/limits/hardware.ts';
import { leastTimeBandwidth } from './model/limits/least-product.ts';
import { breachesOf, RULES } from './model/limits/table.ts';
import { holdsThickness } from './model/limits/thickness.ts';
import type { Pulse } from './model/pulse.ts';
import { durationOnRaster } from './model/request/geometry.ts';
import { fixOf } from './model/request/refusal.ts';
import type { RequestInput } from './model/request/schema.ts';
import { SLACK } from './analysis/figures/figures.ts';
import { overload } from './analysis/overload.ts';
import { isMet } from './analysis/verdict.ts';
import { significant } from './model/units.ts';

/** Designs without advice of its own. */
export type Trial = (request: RequestInput) => Pulse;

const RASTERS_US = [4, 2, 1, 0.5, 0.2, 0.1];

const percent = (fraction: number): string => `${significant(100 * fraction)} %`;

/** Whether the stop band may leak only where the held samples repeat the slice. */
function hasGhosts({ request, report, waveform }: Pulse): boolean {
  const leaks = report.stopRipple > SLACK * request.stopRipple && report.passRipple <= SLACK * request.passRipple;
  return leaks && waveform !== undefined && report.gradientMtPerM > ghostFreeMtPerM(request);
}

function rippleCause(pulse: Pulse): string {
  const { request, report } = pulse;
  if (hasGhosts(pulse)) {
    const distanceMm = significant(ghostDistanceMm(request, report.gradientMtPerM));
    return (
      `Samples held for ${request.rasterUs} µs repeat the slice ${distanceMm} mm away, within the field of view of ` +
      `${request.fovMm} mm. The stop band leaks ${percent(report.stopRipple)}.`
    );
  }
  const verdict =
    report.status === 'infeasible'
      ? `No ${request.samples} hard pulses can meet these limits (proven).`
      : 'No pulse was found that meets these limits.';
  const flips = request.flipToleranceDeg
    ? `, and flips from ${significant(report.minFlipDeg)}° to ${significant(report.maxFlipDeg)}°`
    : '';
  return `${verdict} The closest has ripples of ${percent(report.passRipple)} (pass) and ${percent(report.stopRipple)} (stop)${flips}.`;
}

function causesOf(pulse: Pulse): string[] {
  const { request, report } = pulse;
  const breaches = breachesOf(
    request,
    report,
    RULES.filter((rule) => pulse.waveform || !request.verse || !HARDWARE.includes(rule)),
  );
  const holdsRipples =
    report.passRipple <= SLACK * request.passRipple && report.stopRipple <= SLACK * request.stopRipple;
  return holdsRipples && breaches.length > 0 && report.status === 'missed'
    ? breaches
    : [rippleCause(pulse), ...breaches];
}

/** A raster on which the ghosts leave the field of view, and the duration stays. */
function* finerRasters({ request, report }: Pulse): Generator<Changes> {
  const coarsest = (request.rasterUs * ghostFreeMtPerM(request)) / report.gradientMtPerM;
  const rasterUs = RASTERS_US.find((each) => each <= coarsest);
  if (rasterUs) yield { rasterUs };
  yield { fovMm: significant(ghostDistanceMm(request, report.gradientMtPerM), 2, 'down') };
}

/** Changes to try, the least intrusive first. */
function* candidates(pulse: Pulse, asked: RequestInput): Generator<Changes> {
  const { request, report } = pulse;
  const stretch = Math.max(...Object.values(overload(pulse)));
  const longer = (factor: number): Changes => ({ durationMs: durationOnRaster(request, factor * request.durationMs) });
  if (hasGhosts(pulse)) yield* finerRasters(pulse);
  if (stretch > 1 && !request.shortest) yield* [1.003, 1.03].map((spare) => longer(spare * stretch));
  if (asked.transitionFraction !== undefined && !request.profile) yield { transitionFraction: null };
  const free: Changes = asked.transitionFraction === undefined ? {} : { transitionFraction: null };
  const narrowest = request.profile ? 0 : significant(1.05 * leastTimeBandwidth(request), 2, 'up');
  if (request.timeBandwidth < narrowest) yield { ...free, timeBandwidth: narrowest };
  if (request.b1Range) {
    const { min, max } = request.b1Range;
    yield* [2, 8].map((by) => ({
      ...free,
      b1Range: { min: significant(1 - (1 - min) / by), max: significant(1 + (max - 1) / by, 4) },
    }));
  }
  if (request.flipToleranceDeg) yield { ...free, flipToleranceDeg: Math.min(90, 4 * request.flipToleranceDeg) };
  if (request.type === 'excitation' && request.flipDeg > 140) yield { ...free, flipDeg: 135 };
  if (asked.isodelayFraction !== undefined) yield { ...free, isodelayFraction: null };
  if (request.profile) yield* [1.25, 1.6, 2.2, 3.5].map(longer);
  else {
    const resized: Changes = asked.samples === undefined ? free : { ...free, samples: null };
    if (asked.samples !== undefined) yield resized;
    const apart = request.bands && request.bands.separationMm < 2 * request.sliceMm;
    if (!request.bands || apart)
      yield* [1.5, 2.5].map((by) => ({ ...resized, timeBandwidth: Math.ceil(by * request.timeBandwidth) }));
  }
  if (request.phase === 'linear' && !request.profile)
    yield { ...free, phase: 'minimum', ...(asked.isodelayFraction !== undefined && { isodelayFraction: null }) };
  if (holdsThickness(request)) yield { ...free, widthTolerance: 1 };
  const looser = (achieved: number, limit: number): number =>
    Math.min(0.3, Math.max(limit, significant(1.2 * achieved, 2, 'up')));
  yield {
    passRipple: looser(report.passRipple, request.passRipple),
    stopRipple: looser(report.stopRipple, request.stopRipple),
    ...(!request.profile && { transitionFraction: significant(request.transitionFraction, 4) }),
  };
}

/** Large designs get fewer tries, so that a refusal comes in bounded time. */
const triesFor = ({ request }: Pulse): number => (request.samples > 300 ? 2 : 8);

/** The pulse that a change gives, if it is met. */
function tried(asked: RequestInput, changes: Changes, trial: Trial): Pulse | undefined {
  try {
    const pulse = trial(applyChanges(asked, changes));
    return isMet(pulse) ? pulse : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function workingChanges(pulse: Pulse, asked: RequestInput, trial: Trial): Changes | undefined {
  let tries = triesFor(pulse);
  for (const changes of candidates(pulse, asked)) {
    if (tries-- === 0) break;
    const result = tried(asked, changes, trial);
    if (!result) continue;
    if (changes.transitionFraction !== null) return changes;
    // Someone who fixed the transition is told a value. It is tried too, since widening reached it from other starts.
    const named = [1, 1.03, 1.1].map((spare) => ({
      ...changes,
      transitionFraction: significant(spare * result.request.transitionFraction, 4, 'up'),
    }));
    return named.find((each) => tried(asked, each, trial)) ?? changes;
  }
  return undefined;
}

export function withAdvice(pulse: Pulse, asked: RequestInput, trial: Trial): Pulse {
  const changes = workingChanges(pulse, asked, trial);
  const fix = changes && fixOf(changes);
  const relax = pulse.request.profile
    ? 'Widen the gaps between bands, or loosen their ripples.'
    : 'Loosen the ripples, or remove a limit.';
  const notes = [...pulse.report.notes, ...causesOf(pulse), fix ? `${fix.label}: that works.` : relax];
  return { ...pulse, report: { ...pulse.report, notes, ...(fix && { fix }) } };
}
