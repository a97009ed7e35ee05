// Turns the columns of a table or a matrix into a pulse.
import { complexFrom, type ComplexArray } from '../../solver/numerics/complex.ts';
import type { Incoming } from '../format.ts';
import { LAYOUTS, type Layout } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { fromPolar } from '../polar.ts';
import { repeatedRows } from '../samples.ts';
import { quoted } from '../text/lines.ts';
import { guessLayout, isTimeSteps, risesEvenly } from './layout.ts';
import { amplitudeScaleOf, fullTurnOf, gradientUnitOf, microsecondsPerUnit, roleOf, type Role } from './names.ts';
import { withTimes } from './timing.ts';

export interface Column extends ComplexArray {
  name: string;
}

function paired(first: Float64Array, second: Float64Array, layout: Layout): ComplexArray {
  if (layout === 'real-imaginary') return { re: first, im: second };
  const fullTurn = layout.includes('degrees') ? 360 : 2 * Math.PI;
  return layout.startsWith('amplitude') ? fromPolar(first, second, fullTurn) : fromPolar(second, first, fullTurn);
}

const doubtAbout = (what: string, layout: Layout): Incoming['doubt'] => ({
  option: 'columns',
  reason: `Nothing in the file says ${what}; the likeliest is ${layout}.`,
});

function polarByHeader(amplitude: Column, phase: Column, chosen?: Layout): Pick<Incoming, 'rf' | 'doubt'> {
  const stated = fullTurnOf(phase.name);
  if (stated && !chosen) return { rf: fromPolar(amplitude.re, phase.re, stated) };
  const guess = guessLayout([amplitude.re.map(Math.abs), phase.re]);
  const layout = (chosen ?? guess.layout).includes('radians') ? 'amplitude-radians' : 'amplitude-degrees';
  const doubt = chosen || guess.certain ? undefined : doubtAbout('whether the phase is in degrees or radians', layout);
  return { rf: paired(amplitude.re, phase.re, layout), doubt };
}

/** Nothing, unless the header names an amplitude or a real part, and leaves no column that could be its partner. */
export function readByHeader(fileName: string, columns: Column[], chosen?: Layout): Incoming | undefined {
  const named = (role: Role): Column[] => columns.filter(({ name }) => roleOf(name) === role);
  const [[real], [imaginary], [phase], [time], [gradient]] = (
    ['real', 'imaginary', 'phase', 'time', 'gradient'] as const
  ).map(named);
  const unknown = columns.filter(({ name }) => !roleOf(name));
  const main = real && imaginary ? real : (named('amplitude')[0] ?? real);
  const partner = main === real ? imaginary : phase;
  if (!main || (!partner && (unknown.length > 0 || named('amplitude').length > 1 || imaginary || phase)))
    return undefined;

  const scale = amplitudeScaleOf(main.name);
  if (partner && partner === imaginary && amplitudeScaleOf(partner.name)?.factor !== scale?.factor) {
    throw fileError(fileName, 'the header', 'the real and imaginary parts have different units. Give both the same.');
  }
  const shape = !partner
    ? { rf: { re: main.re, im: main.im } }
    : partner === phase
      ? polarByHeader(main, phase, chosen)
      : { rf: { re: main.re, im: partner.re } };
  const unit = gradient && gradientUnitOf(gradient.name);
  const leftOut = [...unknown, ...(gradient && !unit ? [gradient] : [])];
  const pulse: Incoming = {
    ...shape,
    scale,
    gradient: unit && { values: gradient.re.map((value) => value * unit.factor), unit: unit.unit },
    warnings: leftOut.map(({ name }) => `The column ${quoted(name)} was left out: its meaning or unit is not known.`),
  };
  return time ? withTimes(fileName, pulse, time.re, microsecondsPerUnit(time.name)) : pulse;
}

/** A leading time or row count is passed over. FID-A's time steps and gradient (G/cm) may follow the first two. */
export function readByPosition(fileName: string, all: Column[], chosen?: Layout): Incoming {
  const leads = all.length > 1 && all[0].re.length > 2 && risesEvenly(all[0].re) && !isTimeSteps(all[2]?.re);
  if (chosen === 'time-amplitude' ? all.length > 1 : leads && (!chosen || all.length > 2)) {
    const pulse = readByPosition(fileName, all.slice(1), chosen === 'time-amplitude' ? undefined : chosen);
    pulse.warnings.push('The first column was taken as the time.');
    return withTimes(fileName, pulse, all[0].re, microsecondsPerUnit(all[0].name));
  }
  if (all.length === 1) return { rf: complexFrom(all[0].re, all[0].im), warnings: [] };

  const values = all.map((column) => column.re);
  const guess = guessLayout(values);
  const layout = chosen ?? guess.layout;
  const stepped = isTimeSteps(values[2]);
  const indices = Array.from(values[0].keys());
  const { rows } = stepped ? repeatedRows(fileName, indices, Array.from(values[2])) : { rows: indices };
  const [first, second, , gradient] = values.slice(0, 4).map((column) => Float64Array.from(rows, (row) => column[row]));
  const used = stepped ? 4 : 2;
  const reading = `${LAYOUTS[layout].toLowerCase()}${stepped ? ', time steps' : ''}${stepped && gradient ? ', gradient in G/cm' : ''}`;
  return {
    rf: paired(first, second, layout),
    gradient: stepped && gradient ? { values: gradient.map((value) => 10 * value), unit: 'mt-per-m' } : undefined,
    doubt: chosen || guess.certain ? undefined : doubtAbout('what its columns hold', layout),
    warnings: [
      ...(chosen ? [] : [`The columns were read as: ${reading}.`]),
      ...(all.length > used ? [`Only the first ${used} of its ${all.length} columns of values were used.`] : []),
    ],
  };
}
