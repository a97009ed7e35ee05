// Brings a waveform onto a time grid that a format can hold, without ever cutting it short.
import { InputError } from '../../solver/model/errors.ts';
import type { ProgressListener, Pulse } from '../../solver/model/pulse.ts';
import { MAX_WAVEFORM_POINTS } from '../../solver/model/request/schema.ts';
import { significant } from '../../solver/model/units.ts';
import { refitWaveform } from '../../solver/methods/slfrank/waveform/refit.ts';
import type { Grid } from '../format.ts';
import { regridded } from '../regrid.ts';
import { subdivided } from '../samples.ts';
import { ceilTo, isMultiple } from '../trapezoid.ts';
import { backWithinLimits, type PlayablePulse } from './refine.ts';

export type { PlayablePulse };

/** The steps tried for a coarser dwell, where a format has none of its own. Siemens RF is timed in 25 ns. */
const ROUND_STEPS_US = [1, 0.1, 0.025];

export interface Refitted {
  reason: string;
  dwellUs: number;
  points: number;
}

export function playable(pulse: Pulse): PlayablePulse {
  const { waveform } = pulse;
  if (waveform) return { ...pulse, waveform };
  throw new InputError('This pulse is a preview and has no waveform. Design it again without --preview.');
}

function objection(dwellUs: number, durationUs: number, grid: Grid): string | undefined {
  const { stepUs, maxPoints = MAX_WAVEFORM_POINTS } = grid;
  if (grid.fixed && dwellUs !== grid.dwellUs) return `needs a dwell of ${grid.dwellUs} µs`;
  if (stepUs && !isMultiple(dwellUs, stepUs)) return `needs a dwell that is a multiple of ${stepUs} µs`;
  return Math.round(durationUs / dwellUs) > maxPoints ? `holds at most ${maxPoints} points` : undefined;
}

/** The finest round dwell that fits, and if possible divides the duration. */
function coarserDwellUs(durationUs: number, { stepUs, maxPoints = MAX_WAVEFORM_POINTS }: Grid): number {
  const leastUs = durationUs / maxPoints;
  const steps = stepUs ? [stepUs] : ROUND_STEPS_US;
  for (const step of steps) {
    for (let dwellUs = ceilTo(leastUs, step); dwellUs <= 1.5 * leastUs; dwellUs = ceilTo(dwellUs + step, step)) {
      if (isMultiple(durationUs, dwellUs)) return dwellUs;
    }
  }
  return ceilTo(leastUs, steps[steps.length - 1]);
}

function workableDwellUs(ownUs: number, durationUs: number, grid: Grid, label: string): number {
  const candidates = [ownUs, grid.dwellUs ?? ownUs, coarserDwellUs(durationUs, grid)];
  const dwellUs = candidates.find((each) => !objection(each, durationUs, grid));
  if (dwellUs) return dwellUs;
  const mostMs = significant(((grid.maxPoints ?? MAX_WAVEFORM_POINTS) * (grid.dwellUs ?? ownUs)) / 1000, 3, 'down');
  throw new InputError(`${label} holds at most ${mostMs} ms. Design a shorter pulse, or choose another format.`);
}

/** A pulse with no hard pulses behind it is its steps, so they are kept wherever the new dwell divides the old. */
function onDwell(pulse: PlayablePulse, dwellUs: number, onProgress?: ProgressListener): PlayablePulse {
  const { waveform } = pulse;
  if (waveform.gradientMtPerM) {
    // Never shorter, which would raise the slew.
    const durationUs = waveform.dwellUs * waveform.reHz.length;
    const points = Math.round(ceilTo(durationUs, dwellUs) / dwellUs);
    const raster = { rasterUs: durationUs / points, count: points, startUs: 0, playing: 'held' } as const;
    const gradientMtPerM = regridded(waveform.gradientMtPerM, waveform.dwellUs, raster).map(
      (value) => (value * raster.rasterUs) / dwellUs,
    );
    return refitWaveform(pulse, { dwellUs, points, gradientMtPerM }, onProgress) as PlayablePulse;
  }
  if (pulse.hardPulses || !isMultiple(waveform.dwellUs, dwellUs)) {
    return refitWaveform(pulse, { dwellUs }, onProgress) as PlayablePulse;
  }
  const times = Math.round(waveform.dwellUs / dwellUs);
  const [reHz, imHz] = [waveform.reHz, waveform.imHz].map((part) => Array.from(subdivided(part, times)));
  return { ...pulse, waveform: { ...waveform, dwellUs, reHz, imHz } };
}

export function fitToGrid(
  pulse: PlayablePulse,
  grid: Grid,
  { label, askedUs, onProgress }: { label: string; askedUs?: number; onProgress?: ProgressListener },
): { pulse: PlayablePulse; refitted: Refitted | null } {
  const { dwellUs: ownUs, reHz } = pulse.waveform;
  const durationUs = ownUs * reHz.length;
  const workableUs = workableDwellUs(ownUs, durationUs, grid, label);
  const refusal = askedUs && objection(askedUs, durationUs, grid);
  if (refusal) {
    throw new InputError(`${label} ${refusal}, so ${askedUs} µs will not do. Use ${workableUs} µs.`, {
      field: 'dwellUs',
    });
  }
  const dwellUs = askedUs ?? workableUs;
  if (dwellUs === ownUs) return { pulse, refitted: null };
  const fitted = backWithinLimits(pulse, onDwell(pulse, dwellUs, onProgress), onProgress);
  const reason = askedUs ? 'That dwell was asked for.' : `${label} ${objection(ownUs, durationUs, grid)}.`;
  return { pulse: fitted, refitted: { reason, dwellUs, points: fitted.waveform.reHz.length } };
}
