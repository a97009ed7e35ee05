// Caps on the samples themselves.
import { significant } from '../units.ts';
import type { Rule } from './rule.ts';

/** These get no slack beyond rounding. */
const ROUNDING = 1 + 1e-6;

const CAPS = [
  ['peakLimitUt', 'peakUt', 'peak B1', 'µT'],
  ['energyLimitUt2Ms', 'energyUt2Ms', 'energy', 'µT²·ms'],
  ['gradientLimitMtPerM', 'gradientMtPerM', 'gradient', 'mT/m'],
  ['slewLimitTPerMPerS', 'slewTPerMPerS', 'slew rate', 'T/m/s'],
  ['stimulationLimit', 'stimulation', 'nerve stimulation', 'of the threshold'],
] as const;

export const HARDWARE: Rule[] = CAPS.map(([field, figure, name, unit]) => ({
  field,
  breach: (request, figures) =>
    figures[figure] > ROUNDING * (request[field] ?? Infinity)
      ? `The ${name} is ${significant(figures[figure], 4)} ${unit}, and the limit is ${request[field]} ${unit}.`
      : undefined,
}));
