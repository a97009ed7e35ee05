import type { Incoming } from '../format.ts';
import { alongSlice } from '../slice-gradient.ts';
import { quoted } from '../text/lines.ts';
import { gradientUnitOf } from './names.ts';

/** Up to three named axes as one gradient. Its unit is known only if every name gives one of the same kind. */
export function gradientOfAxes(axes: { name: string; re: Float64Array }[]): Pick<Incoming, 'gradient' | 'warnings'> {
  if (axes.length === 0) return { warnings: [] };
  const units = axes.map(({ name }) => gradientUnitOf(name));
  const unit = units.every((each) => each?.unit === units[0]?.unit) ? units[0]?.unit : undefined;
  const { values, warnings } = alongSlice(
    axes.map(({ re }, k) => re.map((value) => value * (unit ? (units[k]?.factor ?? 1) : 1))),
  );
  const names = [...new Set(axes.map(({ name }) => quoted(name)))].join(' and ');
  return { gradient: { values, unit, name: `The gradient in ${names}` }, warnings };
}
