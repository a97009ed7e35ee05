import { peakOf } from '../../solver/numerics/complex.ts';
import { InputError } from '../../solver/model/errors.ts';
import { hzPerUt, significant } from '../../solver/model/units.ts';
import type { Outgoing, Written } from '../format.ts';
import * as memory from '../ge/samples.ts';
import { statisticsOf, thresholdDuty } from '../ge/statistics.ts';
import type { OptionValues } from '../options.ts';
import { largestOf } from '../polar.ts';
import { gradientSamples, mapParts, withZeros } from '../samples.ts';
import { gradientPlan, rampSamples } from '../slice-gradient.ts';
import { stampText } from '../stamp.ts';
import { rampTimeUs, trapezoidOfArea, type GradientLimits } from '../trapezoid.ts';
import { serialiseModule } from './module.ts';

export const DWELL_US = 4;
const MAX_POINTS = 32764;
const LEAST_PEAK_LEVEL = 32;
/** The peak of GE's standard pulse, 1 ms and 180°, to which TOPPE relates a pulse's energy. */
const STANDARD_PULSE_GAUSS = 0.117;

/** The gradient before and after the RF: ramps and, for an excitation, the rephaser. */
function surroundings(pulse: Outgoing, limits: GradientLimits): { before: number[]; after: number[] } {
  const ramp = (top: number, timeUs = rampTimeUs(top, limits)): number[] => rampSamples(top, timeUs / DWELL_US);
  const { stamp } = pulse;
  const during = gradientSamples(pulse);
  const last = during[during.length - 1];
  const [before, fall] = [ramp(during[0]), ramp(last).reverse()];
  if (stamp.type !== 'excitation') return { before, after: fall };
  const area = stamp.gradientMtPerM * stamp.isodelayUs + (last * fall.length * DWELL_US) / 2;
  const { gradientMtPerM, rampUs, flatUs } = trapezoidOfArea(-area, limits);
  const [rise, flat] = [ramp(gradientMtPerM, rampUs), Array<number>(flatUs / DWELL_US).fill(gradientMtPerM)];
  return { before, after: [...fall, ...rise, ...flat, ...rise.toReversed()] };
}

function checkPeak(peakGauss: number, b1MaxGauss: number, durationUs: number): void {
  if (peakGauss <= b1MaxGauss) return;
  const longerMs = significant((durationUs * peakGauss) / b1MaxGauss / 1000, 3, 'up');
  throw new InputError(
    `The pulse peaks at ${significant(peakGauss, 4)} G, above TOPPE's b1max of ${b1MaxGauss} G. Design it ` +
      `${longerMs} ms long or, if your scanner allows, set b1max to ${significant(peakGauss, 2, 'up')} G in every module.`,
    { field: 'b1MaxGauss' },
  );
}

export function writeToppe(pulse: Outgoing, options: OptionValues): Written {
  const { stamp, carryRounding: carry } = pulse;
  const b1MaxGauss = Number(Number(options.b1MaxGauss).toFixed(6));
  const hzPerGauss = memory.UT_PER_GAUSS * hzPerUt(stamp.nucleus);
  checkPeak(stamp.peakHz / hzPerGauss, b1MaxGauss, stamp.durationUs);

  const { limits, warnings } = gradientPlan(pulse, options, DWELL_US);
  const { before, after } = limits ? surroundings(pulse, limits) : { before: [], after: [] };
  // Every waveform starts and ends with a zero, and its length is a multiple of four.
  const gradient = [0, ...before, ...gradientSamples(pulse).map((value) => (limits ? value : 0)), ...after, 0];
  while (gradient.length % 4) gradient.push(0);
  const [points, firstSample] = [gradient.length, 1 + before.length];
  if (points > MAX_POINTS) {
    const mostMs = significant((stamp.durationUs - (points - MAX_POINTS) * DWELL_US) / 1000, 3, 'down');
    const advice = mostMs > 0 ? `Design it at most ${mostMs} ms long.` : 'Raise the slew rate.';
    throw new InputError(
      `With its ramps the pulse needs ${points} samples, and a module holds ${MAX_POINTS}. ${advice}`,
    );
  }

  const rf = mapParts(pulse.rfHz, (part) => withZeros(part, firstSample, points - firstSample - stamp.points));
  const { rho, theta } = memory.quantiseRf(rf, b1MaxGauss * hzPerGauss, { signed: false, carry });
  if (largestOf(rho) < LEAST_PEAK_LEVEL) {
    throw new InputError(
      `The pulse is under 0.1 % of b1max, too weak for TOPPE's 16 bits. Lower b1max in every module.`,
      {
        field: 'b1MaxGauss',
      },
    );
  }
  const gradientMax = Math.max(1, Math.ceil((1e6 * largestOf(gradient)) / memory.MT_PER_M_PER_GAUSS_PER_CM) / 1e6);
  const gradientScale = gradientMax * memory.MT_PER_M_PER_GAUSS_PER_CM;
  const gz = memory.quantiseGradient(gradient, gradientScale, carry && pulse.gradientMtPerM !== undefined);

  const played = memory.rfOfChannels(rho, theta);
  const [durationMs, peakGauss] = [(points * DWELL_US) / 1000, (peakOf(played) * b1MaxGauss) / memory.FULL_SCALE];
  const { abswidth, effwidth, max_int_b1_sqr, max_rms_b1 } = statisticsOf(played, peakGauss, 1000 * durationMs);
  const duty = thresholdDuty(played);
  const standardPulses = effwidth * durationMs * (peakGauss / STANDARD_PULSE_GAUSS) ** 2;
  const bytes = serialiseModule({
    description: `TOPPE module ${pulse.name}, written by SLfRank Studio\n${stampText({ ...stamp, firstSample })}\n`,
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
  warnings.push(`Every module of the scan must have the same b1max, here ${b1MaxGauss} G.`);
  if (stamp.nucleus !== '1H') warnings.push(`B1 is in true gauss for ${stamp.nucleus}, not in 1H equivalents.`);
  return { files: [{ name: `${pulse.name}.mod`, bytes }], warnings };
}
