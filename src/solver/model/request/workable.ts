// Refuses at once what no solver could do.
import { powerWindow } from '../limits/limits.ts';
import { holdsThickness, maxLobeOf } from '../limits/thickness.ts';
import { leastTimeBandwidth } from '../limits/least-product.ts';
import { RAMP_SLEW_T_PER_M_PER_S, type RampSetting } from '../gradient.ts';
import { DEFAULT_NERVE_MODEL } from '../stimulation.ts';
import { significant, toRadians } from '../units.ts';
import {
  cyclesToHz,
  dInfinity,
  durationOnRaster,
  mmPerCycle,
  passBandsOf,
  reachOf,
  sliceGradientMtPerM,
  waveformPoints,
} from './geometry.ts';
import { hasWholeGradient, isSelective } from './shape.ts';
import { refuse } from './refusal.ts';
import {
  MAX_PAPER_SAMPLES,
  MAX_SAMPLES,
  MAX_WAVEFORM_POINTS,
  type DesignRequest,
  type RequestInput,
} from './schema.ts';

export const MAX_TRANSITION_FRACTION = 3;
const MIN_WAVEFORM_POINTS = 8;
const MAX_EXCITATION_DEG = 170;
/** A band edge must stay within this fraction of the raster's Nyquist frequency. */
const RASTER_USE = 0.8;
/** Cycles of stop band that the hard pulses keep beyond the last edge. */
const GUARD_CYCLES = 1;

/** The fewest hard pulses that hold the bands. */
function fewestSamples(request: DesignRequest): number {
  return Math.max(8, Math.ceil(2 * (reachOf(request) + GUARD_CYCLES)));
}

/** The fewest waveform points that hold the bands. */
function fewestPoints(request: DesignRequest): number {
  return Math.max(MIN_WAVEFORM_POINTS, Math.ceil((2 * reachOf(request)) / RASTER_USE));
}

/** How far from 0 Hz, in cycles, both the hard pulses and the raster can hold a band edge. */
export function farthestReach(request: DesignRequest): number {
  return Math.min(request.samples / 2 - GUARD_CYCLES, (RASTER_USE * waveformPoints(request)) / 2);
}

/** The strongest gradient that one ramp from rest reaches within the stimulation limit: `rampStimulation`, inverted. */
export function strongestRampMtPerM(request: RampSetting & Pick<RequestInput, 'stimulationLimit'>): number {
  const { stimulationLimit = Infinity, slewLimitTPerMPerS = RAMP_SLEW_T_PER_M_PER_S } = request;
  const { chronaxieUs, rheobaseTPerS, alphaM } = request.nerveModel ?? DEFAULT_NERVE_MODEL;
  const spare = alphaM / (stimulationLimit * rheobaseTPerS) - 1 / slewLimitTPerMPerS;
  return spare > 0 ? chronaxieUs / spare / 1000 : Infinity;
}

export function strongestConstantMtPerM(request: DesignRequest): number {
  return Math.min(request.gradientLimitMtPerM ?? Infinity, strongestRampMtPerM(request));
}

function checkGradient(request: DesignRequest): void {
  const { shortest, verse, profile, durationMs } = request;
  const strongest = strongestConstantMtPerM(request);
  const gradient = sliceGradientMtPerM(request);
  if (gradient <= strongest * (1 + 1e-9) || shortest || verse || profile || !isSelective(request)) return;
  const [field, limit] =
    strongest === request.gradientLimitMtPerM
      ? ['gradientLimitMtPerM', `the limit is ${strongest}`]
      : ['stimulationLimit', `the limit on nerve stimulation allows a ramp to ${significant(strongest, 3, 'down')}`];
  refuse(field, `This slice needs ${significant(gradient)} mT/m, and ${limit} mT/m.`, {
    durationMs: durationOnRaster(request, (durationMs * gradient) / strongest),
  });
}

/** Lobes within a wide transition can narrow a slice a little, so between the two figures the solver decides. */
function checkProduct(request: DesignRequest): void {
  const { timeBandwidth, stopRipple, transitionFraction, widthTolerance = 0 } = request;
  const isHeld = holdsThickness(request);
  if (request.profile || request.initialMagnetization || (!isHeld && transitionFraction <= 1)) return;
  const withLobes = leastTimeBandwidth(request, isHeld ? maxLobeOf(request) : 0);
  if (timeBandwidth * (1 + (isHeld ? widthTolerance : 0)) >= withLobes && transitionFraction <= MAX_TRANSITION_FRACTION)
    return;
  const least = leastTimeBandwidth(request);
  const works = Math.max(1.05 * least, dInfinity(request.passRipple, stopRipple) / MAX_TRANSITION_FRACTION);
  refuse(
    'timeBandwidth',
    `No pulse is as narrow as a time-bandwidth product of ${timeBandwidth}: at a stop ripple of ${stopRipple} the least ` +
      `is about ${significant(least)}. A larger stop ripple lowers it.`,
    { timeBandwidth: significant(works, 2, 'up') },
  );
}

/** A filter needs a pass band. */
function checkPassBand(request: DesignRequest, asked: RequestInput): void {
  if (request.transitionFraction <= 1) return;
  const least = significant(dInfinity(request.passRipple, request.stopRipple), 3, 'up');
  const most = significant((asked.samples ?? MAX_SAMPLES) - least - 2 * GUARD_CYCLES, 3, 'down');
  refuse(
    'timeBandwidth',
    `A time-bandwidth product of ${request.timeBandwidth} leaves no pass band at these ripples: ` +
      `the workable range is ${least} to ${Math.min(most, 200)}.`,
    { timeBandwidth: Math.ceil(1.4 * least) },
  );
}

function checkFlip(request: DesignRequest): void {
  if (request.initialMagnetization) return;
  if (request.type === 'excitation' && request.flipDeg > MAX_EXCITATION_DEG) {
    const cause = `An excitation of ${request.flipDeg}° leaves almost no signal to bound: the most is ${MAX_EXCITATION_DEG}°.`;
    refuse('flipDeg', cause, { type: 'inversion', isodelayFraction: null });
  }
  if (request.method !== 'slfrank' && request.method !== 'slfrank-paper') return;
  const linearEcho = request.type === 'refocusing' && request.phase === 'linear';
  const idle = passBandsOf(request).find((band) =>
    linearEcho ? Math.sin(toRadians(band.flipDeg) / 2) <= band.ripple / 2 : powerWindow(request, band)[0] <= 0,
  );
  if (!idle) return;
  const effect = (1 - Math.cos(toRadians(idle.flipDeg))) / (request.type === 'refocusing' ? 2 : 1);
  const ripple = significant(effect / 3, 1, 'down');
  const cause = `A flip of ${idle.flipDeg}° does less than the ripple of ${idle.ripple} allows, so no pulse at all would pass.`;
  const tolerance = { flipToleranceDeg: Math.max(0.01, significant(idle.flipDeg / 10, 2)) };
  const roomy =
    ripple >= 1e-4 && !request.profile && dInfinity(ripple, request.stopRipple) < 0.8 * request.timeBandwidth;
  refuse(
    'passRipple',
    cause,
    roomy && !linearEcho ? { passRipple: ripple } : linearEcho ? { passRipple: idle.ripple / 10 } : tolerance,
  );
}

function checkSeparation({ bands, sliceMm, transitionFraction }: DesignRequest): void {
  const least = (1 + transitionFraction) * sliceMm;
  if (!bands || bands.count === 1 || bands.separationMm >= least) return;
  const cause = `Slices of ${sliceMm} mm that lie ${bands.separationMm} mm apart run into each other: they need ${significant(least, 3, 'up')} mm.`;
  refuse('bands.separationMm', cause, { bands: { ...bands, separationMm: significant(1.25 * least, 2, 'up') } });
}

function checkRaster(request: DesignRequest): void {
  const { durationMs, rasterUs } = request;
  const points = waveformPoints(request);
  if (points > MAX_WAVEFORM_POINTS) {
    const cause = `${durationMs} ms on a ${rasterUs} µs raster is ${points} points, and the limit is ${MAX_WAVEFORM_POINTS}.`;
    refuse('rasterUs', cause, { rasterUs: rasterUs * Math.ceil(points / MAX_WAVEFORM_POINTS) });
  }
  if (points >= fewestPoints(request) || request.shortest) return;
  const finer = significant((1000 * durationMs) / (2 * fewestPoints(request)), 1, 'down');
  const cause =
    `The ${rasterUs} µs raster is too coarse: it represents frequencies up to ${significant((RASTER_USE * 5e5) / rasterUs)} Hz, ` +
    `and gives ${points} points, while the bands reach ${significant(cyclesToHz(request, reachOf(request)))} Hz.`;
  const longer = significant((2 * fewestPoints(request) * rasterUs) / 1000, 2, 'up');
  refuse(
    'rasterUs',
    cause,
    finer >= 0.1 ? { rasterUs: finer } : { durationMs: longer, offsetHz: null, offsetPpm: null },
  );
}

function checkSamples(request: DesignRequest): void {
  const most = request.method === 'slfrank-paper' ? MAX_PAPER_SAMPLES : MAX_SAMPLES;
  const fewest = fewestSamples(request);
  if (request.method === 'slfrank-paper' && Math.max(request.samples, fewest) > most) {
    refuse(
      'samples',
      `The paper's program takes at most ${most} samples.`,
      fewest > most ? { method: 'slfrank' } : { samples: most },
    );
  }
  if (fewest > most) {
    const shrink = (0.8 * most) / fewest;
    const cause = `The bands reach ${significant(reachOf(request))} cycles from 0 Hz, which takes ${fewest} hard pulses; the limit is ${most}.`;
    const { bands, offsetHz, durationMs } = request;
    if (bands && offsetHz === 0) {
      refuse('bands.separationMm', cause, {
        bands: { ...bands, separationMm: significant(shrink * bands.separationMm, 2, 'down') },
      });
    }
    refuse(
      'durationMs',
      cause,
      request.profile ? { durationMs: significant(shrink * durationMs, 2, 'down') } : { offsetHz: 0, offsetPpm: null },
    );
  }
  if (request.samples >= fewest) return;
  const transition = request.transitionFraction * request.timeBandwidth;
  const widest = significant(request.samples - transition - 2 * GUARD_CYCLES, 3, 'down');
  const isPlainSlice = !request.profile && !request.bands && request.offsetHz === 0;
  const range = isPlainSlice
    ? `, or a time-bandwidth product from ${significant(transition, 3, 'up')} to ${widest}`
    : '';
  refuse(
    'samples',
    `${request.samples} hard pulses cannot hold these bands: the workable range is ${fewest} to ${most} samples${range}.`,
    {
      samples: Math.min(most, 16 * Math.ceil(fewest / 8)),
    },
  );
}

function checkFieldOfView(request: DesignRequest): void {
  const neededMm = 2 * reachOf(request) * mmPerCycle(request);
  if ((request.fovMm ?? Infinity) >= (1 - 1e-9) * neededMm) return;
  const cause = `The slices and their transitions span ${significant(neededMm)} mm, more than the field of view of ${request.fovMm} mm.`;
  refuse('fovMm', cause, { fovMm: significant(1.2 * neededMm, 2, 'up') });
}

export function checkWorkable(request: DesignRequest, asked: RequestInput): void {
  checkFlip(request);
  checkSeparation(request);
  if (hasWholeGradient(request)) return checkFieldOfView(request);
  if (request.method === 'slfrank') checkProduct(request);
  if (request.method === 'slr' || request.method === 'slfrank-paper') checkPassBand(request, asked);
  checkRaster(request);
  checkGradient(request);
  checkSamples(request);
}
