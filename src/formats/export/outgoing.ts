import { complexFrom, peakOf } from '../../solver/numerics/complex.ts';
import { trailingMs } from '../../solver/model/simulator/playable.ts';
import { sliceGradientMtPerM } from '../../solver/model/request/geometry.ts';
import type { Outgoing } from '../format.ts';
import { conjugated } from '../polar.ts';
import type { PlayablePulse } from './grid.ts';

/** `id` is that of the pulse that the user has, even if `pulse` was refitted from it. */
export function outgoingOf(pulse: PlayablePulse, id: string, name: string, negatePhase: boolean): Outgoing {
  const { request, report, waveform } = pulse;
  const { dwellUs, reHz, imHz, gradientMtPerM } = waveform;
  const rfHz = complexFrom(reHz, imHz);
  return {
    name,
    rfHz: negatePhase ? conjugated(rfHz) : rfHz,
    dwellUs,
    gradientMtPerM,
    bandwidthHz: report.bandwidthHz,
    spectral: request.offsetPpm !== undefined || !!request.profile?.some((band) => band.fromPpm !== undefined),
    carryRounding: false,
    stamp: {
      id,
      phase: negatePhase ? 'conjugated' : 'unchanged',
      type: request.type,
      nucleus: request.nucleus,
      flipDeg: request.flipDeg,
      durationUs: Number((dwellUs * reHz.length).toPrecision(12)),
      isodelayUs: 1000 * trailingMs(waveform, sliceGradientMtPerM(request)),
      peakHz: peakOf(rfHz),
      gradientMtPerM: sliceGradientMtPerM(request),
      sliceMm: request.sliceMm,
      gradient: gradientMtPerM ? 'varying' : 'constant',
      points: reHz.length,
    },
  };
}
