// The same pulse on another raster.
import { complexFrom, peakOf } from '../../../numerics/complex.ts';
import { HEADROOM } from '../hard-pulses/low-peak.ts';
import { measureWaveform } from '../../../analysis/figures/figures.ts';
import { playedWaveform, radiansPerHz } from '../../../model/simulator/played.ts';
import { withTrueTiming } from '../../../analysis/figures/timing.ts';
import { InputError } from '../../../model/errors.ts';
import { waveformOf } from '../../../analysis/figures/stored.ts';
import type { Work } from '../../method.ts';
import { pulseId } from '../../../model/pulse-id.ts';
import type { ProgressListener, Pulse, Waveform } from '../../../model/pulse.ts';
import { MAX_WAVEFORM_POINTS, type DesignRequest } from '../../../model/request/schema.ts';
import { hzPerUt, significant } from '../../../model/units.ts';
import { fitWaveform } from './fit.ts';
import { rehold, resample } from '../../../numerics/resample.ts';

/** Refines a waveform that has been re-timed, unless it still meets its request. Its peak stays about where it is. */
export function polishWaveform(request: DesignRequest, waveform: Waveform, work: Work): Waveform {
  const { limitsMet, passRipple, stopRipple } = measureWaveform(request, waveform, work.partner);
  if (limitsMet && passRipple < 0.998 * request.passRipple && stopRipple < 0.998 * request.stopRipple) return waveform;
  const played = playedWaveform(request, waveform);
  const turns = typeof played.turn === 'number' ? new Float64Array(played.re.length).fill(played.turn) : played.turn;
  const hardware = (request.peakLimitUt ?? Infinity) * hzPerUt(request.nucleus) * radiansPerHz(waveform.dwellUs);
  const peakLimit = Math.min(HEADROOM * hardware, 1.01 * peakOf(played));
  return waveformOf(request, fitWaveform(request, played, turns, peakLimit, work).samples, waveform.gradientMtPerM);
}

export interface RefitOptions {
  dwellUs: number;
  /** By default, the count that comes closest to the pulse's duration. */
  points?: number;
  /** A varying gradient on the new dwell. By default, each new sample keeps the area that it covers. */
  gradientMtPerM?: number[];
}

/**
 * An slfrank design is refined again for the new dwell; any other pulse keeps its area in each new sample.
 * The duration becomes points × dwell, at the same flip, and the report is simulated afresh.
 */
export function refitWaveform(pulse: Pulse, options: RefitOptions, onProgress?: ProgressListener): Pulse {
  const { waveform: old, report, partner } = pulse;
  if (!old)
    throw new InputError('This pulse is a preview, with no waveform. Design it again without the preview option.');
  const oldUs = old.reHz.length * old.dwellUs;
  const { dwellUs, points = Math.max(1, Math.round(oldUs / dwellUs)) } = options;
  if (!(points <= MAX_WAVEFORM_POINTS)) {
    const least = significant(oldUs / MAX_WAVEFORM_POINTS, 2, 'up');
    throw new InputError(
      `A dwell of ${dwellUs} µs gives ${points} points, and the limit is ${MAX_WAVEFORM_POINTS}. Use ${least} µs or more.`,
    );
  }
  const stretch = (points * dwellUs) / oldUs;
  const request = {
    ...pulse.request,
    rasterUs: dwellUs,
    durationMs: significant(stretch * pulse.request.durationMs, 12),
  };
  const isRefined = request.method === 'slfrank' && pulse.hardPulses !== undefined && report.limitsMet;

  const radians = complexFrom(old.reHz, old.imHz, radiansPerHz(old.dwellUs));
  const moved =
    isRefined && !old.gradientMtPerM
      ? resample(radians, points)
      : { re: rehold(radians.re, points), im: rehold(radians.im, points) };
  const gradientMtPerM =
    options.gradientMtPerM ??
    (old.gradientMtPerM && Array.from(rehold(old.gradientMtPerM, points), (area) => (area * old.dwellUs) / dwellUs));
  const { trailingAreaMtMsPerM, carrierHz, carrierPhaseDeg } = old;
  const start = withTrueTiming(request, {
    ...waveformOf(request, moved, gradientMtPerM),
    isodelayMs: stretch * old.isodelayMs,
    ...(gradientMtPerM && { trailingAreaMtMsPerM }),
    ...((carrierHz || carrierPhaseDeg) && { carrierHz, carrierPhaseDeg }),
  });
  const waveform = isRefined ? polishWaveform(request, start, { convergence: [], onProgress, partner }) : start;

  const figures = measureWaveform(request, waveform, partner);
  const hardPulses = pulse.hardPulses && { ...pulse.hardPulses, isodelayMs: stretch * pulse.hardPulses.isodelayMs };
  const status = figures.limitsMet ? (report.limitsMet ? report.status : 'met') : 'missed';
  return {
    ...pulse,
    id: pulseId({ request, waveform }),
    request,
    hardPulses,
    waveform,
    report: { ...report, ...figures, status },
  };
}
