import { largestSize } from '../../solver/model/gradient.ts';
import { peakOf } from '../../solver/numerics/complex.ts';
import { InputError } from '../../solver/model/errors.ts';
import { hzPerUt, significant } from '../../solver/model/units.ts';
import type { Outgoing, Written } from '../format.ts';
import * as memory from '../ge/samples.ts';
import { statisticsOf, thresholdDuty } from '../ge/statistics.ts';
import { fullScaleKeeping, gaussWarning, largestStep } from '../ge/write.ts';
import type { OptionValues } from '../options.ts';
import { sumOf } from '../polar.ts';
import { rampsAround, stimulationOfSamples, withGentleRamps } from '../ramps.ts';
import { gradientSamples, mapParts, trailingAreaOf, withZeros } from '../samples.ts';
import { stampText } from '../stamp.ts';
import { trapezoidOfArea } from '../trapezoid.ts';
import { serialiseModule } from './module.ts';

export const DWELL_US = 4;
const MAX_POINTS = 32764;
const LEAST_PEAK_LEVEL = 32;
/** The peak of GE's standard pulse, 1 ms and 180°, to which TOPPE relates a pulse's energy. */
const STANDARD_PULSE_GAUSS = 0.117;

/** The module's gradient: ramps, the pulse's own and any rephaser. Its ends are zero, and its length a multiple of 4. */
function gradientOf(pulse: Outgoing, slewTPerMPerS: number): { gradient: number[]; firstSample: number } {
  const during = gradientSamples(pulse);
  const { rise, fall } = rampsAround(during, DWELL_US, slewTPerMPerS);
  const area = trailingAreaOf(pulse.stamp) + DWELL_US * sumOf(fall);
  const limits = { ...pulse.rampLimits, slewTPerMPerS, rasterUs: DWELL_US };
  const { gradientMtPerM: top, rampUs, flatUs } = trapezoidOfArea(-area, limits);
  const ramp = Array.from({ length: rampUs / DWELL_US }, (_, j) => (top * (j + 0.5) * DWELL_US) / rampUs);
  const rephaser = [...ramp, ...Array<number>(flatUs / DWELL_US).fill(top), ...ramp.toReversed()];
  const gradient = [0, ...rise, ...during, ...fall, ...(pulse.needsRephaser ? rephaser : []), 0];
  while (gradient.length % 4) gradient.push(0);
  return { gradient, firstSample: 1 + rise.length };
}

/** In G/cm, at least 1. A constant gradient is a level exactly, so that an off-centre band keeps its place. */
function gradientMaxOf({ gradientMtPerM, stamp }: Outgoing, gradient: number[]): number {
  const top = Math.max(memory.MT_PER_M_PER_GAUSS_PER_CM, largestSize(gradient));
  const scale = fullScaleKeeping(gradientMtPerM ? largestStep(gradientMtPerM) : stamp.gradientMtPerM, top);
  return Math.ceil((1e6 * scale) / memory.MT_PER_M_PER_GAUSS_PER_CM - 1e-6) / 1e6;
}

function checkPeak(peakGauss: number, b1MaxGauss: number, durationUs: number): void {
  if (peakGauss <= b1MaxGauss) return;
  const longerMs = significant((durationUs * peakGauss) / b1MaxGauss / 1000, 3, 'up');
  throw new InputError(
    `The pulse peaks at ${significant(peakGauss, 4)} G, above TOPPE's b1max of ${b1MaxGauss} G. Design it for a peak of ` +
      `${significant(memory.UT_PER_GAUSS * b1MaxGauss, 6)} µT (this shape would last ${longerMs} ms) or, if your scanner allows, set b1max to ${significant(peakGauss, 2, 'up')} G in every module.`,
    { field: 'b1MaxGauss' },
  );
}

export function writeToppe(pulse: Outgoing, options: OptionValues): Written {
  const { stamp, carryRounding: carry } = pulse;
  const b1MaxGauss = Number(Number(options.b1MaxGauss).toFixed(6));
  const hzPerGauss = memory.UT_PER_GAUSS * hzPerUt(stamp.nucleus);
  checkPeak(stamp.peakHz / hzPerGauss, b1MaxGauss, stamp.durationUs);

  const { gradient, firstSample } = withGentleRamps(
    pulse.rampLimits,
    (slewTPerMPerS) => gradientOf(pulse, slewTPerMPerS),
    (built) => stimulationOfSamples(built.gradient, DWELL_US, pulse.rampLimits),
  );
  const points = gradient.length;
  if (points > MAX_POINTS) {
    const mostMs = significant((stamp.durationUs - (points - MAX_POINTS) * DWELL_US) / 1000, 3, 'down');
    const advice = mostMs > 0 ? `Design it at most ${mostMs} ms long.` : 'Raise the slew rate.';
    throw new InputError(
      `With its ramps the pulse needs ${points} samples, and a module holds ${MAX_POINTS}. ${advice}`,
    );
  }

  const rf = mapParts(pulse.rfHz, (part) => withZeros(part, firstSample, points - firstSample - stamp.points));
  const { rho, theta } = memory.quantiseRf(rf, b1MaxGauss * hzPerGauss, { signed: false, carry });
  if (largestSize(rho) < LEAST_PEAK_LEVEL) {
    throw new InputError(
      `The pulse is under 0.1 % of b1max, too weak for TOPPE's 16 bits. Lower b1max in every module.`,
      {
        field: 'b1MaxGauss',
      },
    );
  }
  const gradientMax = gradientMaxOf(pulse, gradient);
  const gradientScale = gradientMax * memory.MT_PER_M_PER_GAUSS_PER_CM;
  // After the RF only the area counts, which carrying the rounding errors keeps.
  const end = firstSample + stamp.points;
  const gz = [
    ...memory.quantiseGradient(gradient.slice(0, end), gradientScale, false),
    ...memory.quantiseGradient(gradient.slice(end), gradientScale, true),
  ];

  const played = memory.rfOfChannels(rho, theta);
  const [durationMs, peakGauss] = [(points * DWELL_US) / 1000, (peakOf(played) * b1MaxGauss) / memory.FULL_SCALE];
  const { abswidth, effwidth, max_int_b1_sqr, max_rms_b1 } = statisticsOf(played, peakGauss, 1000 * durationMs);
  const duty = thresholdDuty(played);
  const standardPulses = effwidth * durationMs * (peakGauss / STANDARD_PULSE_GAUSS) ** 2;
  const bytes = serialiseModule({
    description: `TOPPE module ${pulse.name}, written by SLfRank Studio, in true gauss for ${stamp.nucleus}\n${stampText({ ...stamp, firstSample })}\n`,
    b1MaxGauss,
    gradientMaxGaussPerCm: gradientMax,
    integers: [0, points],
    // As TOPPE's own writer has them: abswidth stands for area, the duty for maxpw, and 90, 2000 and 1 are fixed.
    floats: [
      ...[durationMs, abswidth, effwidth, abswidth, duty, duty, 1, b1MaxGauss, max_int_b1_sqr, max_rms_b1],
      ...[90, 1000 * durationMs, 2000, 1, standardPulses, stamp.flipDeg],
    ],
    pulses: [{ rho: [rho], theta: [theta], gradients: [new Int16Array(points), new Int16Array(points), gz] }],
  });
  const units = `B1 is in true gauss for ${stamp.nucleus}, not in 1H equivalents.`;
  return {
    files: [{ name: `${pulse.name}.mod`, bytes }],
    warnings: stamp.nucleus === '1H' ? [] : [gaussWarning(stamp.nucleus, units)],
    instructions: [`Every module of the scan must have the same b1max, here ${b1MaxGauss} G.`],
  };
}
