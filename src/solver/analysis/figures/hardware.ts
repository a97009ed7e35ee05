// What the samples ask of the scanner.
import { largestSize, RAMP_SLEW_T_PER_M_PER_S, slewsOf, stimulationOf } from '../../model/gradient.ts';
import type { Figures, Waveform } from '../../model/pulse.ts';
import { sliceGradientMtPerM } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import type { Played } from '../../model/simulator/played.ts';
import { DEFAULT_NERVE_MODEL, rampStimulation } from '../../model/stimulation.ts';
import { hzPerUt } from '../../model/units.ts';
import { energyOf, peakOf } from '../../numerics/complex.ts';

export type AmplitudeFigures = Pick<Figures, 'durationMs' | 'peakHz' | 'peakUt' | 'rmsUt' | 'energyUt2Ms'>;
export type GradientFigures = Pick<Figures, 'gradientMtPerM' | 'slewTPerMPerS' | 'stimulation'>;

export function amplitudeFigures({ nucleus }: DesignRequest, played: Played): AmplitudeFigures {
  const { durationMs } = played;
  const hzPerRadian = played.re.length / (2e-3 * Math.PI * durationMs);
  const peakHz = peakOf(played) * hzPerRadian;
  const rmsUt = (Math.sqrt(energyOf(played) / played.re.length) * hzPerRadian) / hzPerUt(nucleus);
  return { durationMs, peakHz, peakUt: peakHz / hzPerUt(nucleus), rmsUt, energyUt2Ms: rmsUt ** 2 * durationMs };
}

export function gradientFigures(request: DesignRequest, waveform?: Waveform): GradientFigures {
  if (waveform?.gradientMtPerM) {
    const { gradientMtPerM: samples, dwellUs } = waveform;
    return {
      gradientMtPerM: largestSize(samples),
      slewTPerMPerS: largestSize(slewsOf(samples, dwellUs)),
      stimulation: stimulationOf(samples, dwellUs, request).peak,
    };
  }
  const { slewLimitTPerMPerS = RAMP_SLEW_T_PER_M_PER_S, nerveModel = DEFAULT_NERVE_MODEL } = request;
  const gradientMtPerM = isSelective(request) ? sliceGradientMtPerM(request) : 0;
  return {
    gradientMtPerM,
    slewTPerMPerS: 0,
    stimulation: rampStimulation(gradientMtPerM, slewLimitTPerMPerS, nerveModel),
  };
}
