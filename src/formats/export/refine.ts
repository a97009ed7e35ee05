// An optimised pulse sits on its limits, so a change of raster can break them. Its own method then refines the RF.
import { measureWaveform } from '../../solver/analysis/figures/figures.ts';
import { retouched } from '../../solver/methods/joint/retouch.ts';
import { refitWaveform } from '../../solver/methods/slfrank/waveform/refit.ts';
import type { ProgressListener, Pulse, Waveform } from '../../solver/model/pulse.ts';

export type PlayablePulse = Pulse & { waveform: Waveform };

/** A classic, adiabatic or imported pulse is the shape that it is, and is never changed. */
export function isRefinable({ request, report, source }: Pulse): boolean {
  return request.method === 'slfrank' && !source && report.limitsMet;
}

/** The waveform for the gradient as a file plays it, on the same dwell. */
export function refinedUnder(pulse: PlayablePulse, gradientMtPerM: number[], onProgress?: ProgressListener): Waveform {
  const { request, waveform, hardPulses } = pulse;
  if (!hardPulses) return retouched(request, { ...waveform, gradientMtPerM }, onProgress);
  return (refitWaveform(pulse, { dwellUs: waveform.dwellUs, gradientMtPerM }, onProgress) as PlayablePulse).waveform;
}

/** For a pulse of the joint method that has moved to another dwell. Moving any other has refined it already. */
export function backWithinLimits(own: Pulse, moved: PlayablePulse, onProgress?: ProgressListener): PlayablePulse {
  if (own.hardPulses || !isRefinable(own) || moved.report.limitsMet) return moved;
  const waveform = retouched(moved.request, moved.waveform, onProgress);
  const figures = measureWaveform(moved.request, waveform);
  return figures.limitsMet ? { ...moved, waveform, report: { ...moved.report, ...figures, status: 'met' } } : moved;
}
