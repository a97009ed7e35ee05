import { energyOf, peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { netAreaOf, sumOf } from '../polar.ts';
import { isReal } from './samples.ts';

/** The amplitude at 5 % of peak power. */
const DUTY_THRESHOLD = 0.2236;
const SILENT = 1e-5;

/** GE's `RF_PULSE` figures, under GE's names. The scanner takes B1 and SAR from them, not from the samples. */
export interface Statistics {
  abswidth: number;
  effwidth: number;
  area: number;
  dtycyc: number;
  maxpw: number;
  /** G */
  max_b1: number;
  /** G²·ms */
  max_int_b1_sqr: number;
  /** G */
  max_rms_b1: number;
}

function relativeMagnitudes(rf: ComplexArray): Float64Array {
  const peak = peakOf(rf);
  return rf.re.map((re, j) => Math.hypot(re, rf.im[j]) / peak);
}

/** The share of the samples above 5 % of peak power. */
export function thresholdDuty(rf: ComplexArray): number {
  return relativeMagnitudes(rf).filter((value) => value > DUTY_THRESHOLD).length / rf.re.length;
}

/** A lobe ends at silence, or where a real pulse changes sign. */
function longestLobe(rf: ComplexArray, magnitudes: Float64Array): number {
  const real = isReal(rf);
  let [longest, run] = [0, 0];
  magnitudes.forEach((magnitude, j) => {
    if (real && rf.re[j] * rf.re[j - 1] < 0) run = 0;
    run = magnitude < SILENT ? 0 : run + 1;
    longest = Math.max(longest, run);
  });
  return longest;
}

/** `rf` is in any unit; its largest sample is played at `peakGauss`. */
export function statisticsOf(rf: ComplexArray, peakGauss: number, durationUs: number): Statistics {
  const [count, peak, magnitudes] = [rf.re.length, peakOf(rf), relativeMagnitudes(rf)];
  const effwidth = energyOf(rf) / peak ** 2 / count;
  const maxpw = longestLobe(rf, magnitudes) / count;
  return {
    abswidth: sumOf(magnitudes) / count,
    effwidth,
    area: netAreaOf(rf) / peak / count,
    dtycyc: Math.max(maxpw, thresholdDuty(rf)),
    maxpw,
    max_b1: peakGauss,
    max_int_b1_sqr: (peakGauss ** 2 * effwidth * durationUs) / 1000,
    max_rms_b1: peakGauss * Math.sqrt(effwidth),
  };
}
