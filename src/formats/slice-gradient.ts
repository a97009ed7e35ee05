// The slice gradient in the formats that hold a playable module: TOPPE and Pulseq.
import { significant } from '../solver/model/units.ts';
import type { Outgoing } from './format.ts';
import { choices, type FormatOption, type OptionValues } from './options.ts';
import { largestOf } from './polar.ts';
import { gradientSamples } from './samples.ts';
import type { GradientLimits } from './trapezoid.ts';

/** The rephaser stays under this or the slice gradient, whichever is larger. */
const GENTLE_GRADIENT_MT_PER_M = 20;
const USUAL_GRADIENT_LIMIT_MT_PER_M = 50;

export const GRADIENT_OPTIONS: FormatOption[] = [
  {
    key: 'gradient',
    label: 'Slice gradient',
    help: 'Automatic leaves it out for a pulse whose bands were given in ppm, such as fat saturation.',
    kind: 'choice',
    choices: choices({ auto: 'Automatic', slice: 'With ramps and rephaser', none: 'None: select by frequency' }),
    default: 'auto',
  },
  {
    key: 'slewRate',
    label: 'Slew rate',
    help: 'Of the ramps and the rephaser.',
    kind: 'number',
    unit: 'T/m/s',
    min: 1,
    max: 1e5,
    default: 100,
  },
];

/** The limits for ramps and rephaser, or none when the pulse is to be played without a gradient. */
export function gradientPlan(
  pulse: Outgoing,
  options: OptionValues,
  rasterUs: number,
): { limits?: GradientLimits; warnings: string[] } {
  const wanted = options.gradient === 'auto' ? !pulse.spectral : options.gradient === 'slice';
  if (!wanted && !pulse.gradientMtPerM) return { warnings: ['No slice gradient is written: it selects by frequency.'] };
  const top = largestOf(gradientSamples(pulse));
  const warnings = wanted ? [] : ['The gradient is written all the same: the pulse works only as it varies.'];
  if (top > USUAL_GRADIENT_LIMIT_MT_PER_M) {
    warnings.push(`The slice gradient reaches ${significant(top)} mT/m. Check that your scanner can play that.`);
  }
  const gradientMtPerM = Math.max(top, GENTLE_GRADIENT_MT_PER_M);
  return { limits: { gradientMtPerM, slewTPerMPerS: Number(options.slewRate), rasterUs }, warnings };
}

/** A straight rise from zero, sampled at the centres of `count` intervals. */
export function rampSamples(top: number, count: number): number[] {
  return Array.from({ length: count }, (_, j) => (top * (j + 0.5)) / count);
}

/** The gradient along the one direction that the three axes share. If they share none, the strongest axis. */
export function alongSlice(axes: Float64Array[]): { values: Float64Array; warnings: string[] } {
  const tops = axes.map(largestOf);
  const top = Math.max(...tops);
  const strongest = axes[tops.indexOf(top)];
  const at = strongest.findIndex((value) => Math.abs(value) === top);
  const shares = axes.map((axis) => (top > 0 ? axis[at] / strongest[at] : 0));
  const parallel = axes.every((axis, k) =>
    axis.every((value, j) => Math.abs(value - shares[k] * strongest[j]) <= 0.01 * top),
  );
  if (parallel) return { values: strongest.map((value) => value * Math.hypot(...shares)), warnings: [] };
  const warning = 'The gradient changes direction during the pulse. Only its strongest axis is simulated.';
  return { values: strongest, warnings: [warning] };
}
