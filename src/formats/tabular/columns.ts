// Turns the columns of a table or a matrix into a pulse.
import { complexFrom, type ComplexArray } from '../../solver/numerics/complex.ts';
import type { Incoming } from '../format.ts';
import { LAYOUTS, type Layout } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { fromPolar } from '../polar.ts';
import { repeatedRows } from '../samples.ts';
import { quoted } from '../text/lines.ts';
import { guessLayout, isTimeSteps, risesEvenly } from './layout.ts';
import { gradientOfAxes } from './gradient.ts';
import {
  amplitudeScaleOf,
  fullTurnOf,
  hzPerFrequencyUnit,
  microsecondsPerUnit,
  nonlinearUnitOf,
  roleOf,
  type Role,
} from './names.ts';
import { withSteps, withTimes } from './timing.ts';

const MOST_PHASE_STEPS = 4;

export interface Column extends ComplexArray {
  name: string;
}

function paired(first: Float64Array, second: Float64Array, layout: Layout): Pick<Incoming, 'rf' | 'sweepHz'> {
  if (layout === 'real-imaginary') return { rf: { re: first, im: second } };
  if (layout === 'amplitude-frequency') return { rf: complexFrom(first), sweepHz: second };
  const fullTurn = layout.includes('degrees') ? 360 : 2 * Math.PI;
  return {
    rf: layout.startsWith('amplitude') ? fromPolar(first, second, fullTurn) : fromPolar(second, first, fullTurn),
  };
}

const doubtAbout = (what: string, layout: Layout): Incoming['doubt'] => ({
  option: 'columns',
  reason: `Nothing in the file says ${what}; the likeliest is ${layout}.`,
});

function checkLinear(fileName: string, { name }: Column): void {
  const unit = nonlinearUnitOf(name);
  if (!unit) return;
  throw fileError(
    fileName,
    'the header',
    `the column ${quoted(name)} holds ${unit}. Save it as an amplitude, in proportion to B1.`,
  );
}

function polarByHeader(amplitude: Column, phase: Column, chosen?: Layout): Pick<Incoming, 'rf' | 'doubt'> {
  const stated = fullTurnOf(phase.name);
  if (stated && !chosen) return { rf: fromPolar(amplitude.re, phase.re, stated) };
  const guess = guessLayout([amplitude.re.map(Math.abs), phase.re]);
  const layout = (chosen ?? guess.layout).includes('radians') ? 'amplitude-radians' : 'amplitude-degrees';
  const doubt = chosen || guess.certain ? undefined : doubtAbout('whether the phase is in degrees or radians', layout);
  return { ...paired(amplitude.re, phase.re, layout), doubt };
}

/** A phase of a few levels is steps on top of a sweep, as in a BIR-4. Any other is the sweep's own integral. */
function sweepByHeader(
  frequency: Column,
  phase: Column | undefined,
  chosen?: Layout,
): Partial<Incoming> & { warnings: string[] } {
  if (phase && new Set(phase.re).size > MOST_PHASE_STEPS) {
    return {
      warnings: [
        `The column ${quoted(frequency.name)} was left out: the phase or the imaginary part is taken to hold it already.`,
      ],
    };
  }
  const hz = hzPerFrequencyUnit(frequency.name);
  const sweepHz = frequency.re.map((value) => value * (hz ?? 1));
  if (hz || chosen) return { sweepHz, warnings: [] };
  const reason = `The column ${quoted(frequency.name)} has no unit. Add one to its name, or choose amplitude-frequency for Hz.`;
  return { sweepHz, doubt: { option: 'columns', reason }, warnings: [] };
}

/** Nothing, unless the header names an amplitude or a real part, and leaves no column that could be its partner. */
export function readByHeader(fileName: string, columns: Column[], chosen?: Layout): Incoming | undefined {
  const named = (role: Role): Column[] => columns.filter(({ name }) => roleOf(name) === role);
  const [[real], [imaginary], [phase], [time = named('step')[0]], [frequency]] = (
    ['real', 'imaginary', 'phase', 'time', 'frequency'] as const
  ).map(named);
  const unknown = columns.filter(({ name }) => !roleOf(name));
  const main = real && imaginary ? real : (named('amplitude')[0] ?? real);
  const partner = main === real ? imaginary : phase;
  const hasOthers = unknown.length > 0 || named('amplitude').length > 1 || imaginary || phase;
  if (!main || (!partner && !frequency && hasOthers)) return undefined;

  checkLinear(fileName, main);
  const scale = amplitudeScaleOf(main.name);
  if (partner && partner === imaginary && amplitudeScaleOf(partner.name)?.factor !== scale?.factor) {
    throw fileError(fileName, 'the header', 'the real and imaginary parts have different units. Give both the same.');
  }
  const shape = !partner
    ? { rf: { re: main.re, im: main.im } }
    : partner === phase
      ? polarByHeader(main, phase, chosen)
      : { rf: { re: main.re, im: partner.re } };
  const sweep = frequency && sweepByHeader(frequency, partner, chosen);
  const gradient = gradientOfAxes(named('gradient').slice(0, 3));
  const used = [main, partner, time, frequency, ...named('gradient').slice(0, 3), ...named('index')];
  const leftOut = columns.filter((column) => !used.includes(column));
  const pulse: Incoming = {
    ...shape,
    ...sweep,
    scale,
    gradient: gradient.gradient,
    warnings: [
      ...(sweep?.warnings ?? []),
      ...gradient.warnings,
      ...leftOut.map(
        ({ name }) =>
          `The column ${quoted(name)} was left out: ${roleOf(name) ? `the RF was taken from ${quoted(main.name)}` : 'its meaning is not known'}.`,
      ),
    ],
  };
  if (!time) return pulse;
  // A "duration" may be the time since the start.
  const timed = roleOf(time.name) === 'step' && !(time.re.length > 2 && risesEvenly(time.re)) ? withSteps : withTimes;
  return timed(fileName, pulse, time.re, microsecondsPerUnit(time.name));
}

/** A leading time or row count is passed over. FID-A's time steps and gradient (G/cm) may follow the first two. */
export function readByPosition(fileName: string, all: Column[], chosen?: Layout, mayLead = true): Incoming {
  const rises = mayLead && all.length > 1 && all[0].re.length > 2 && risesEvenly(all[0].re);
  const leads = rises && (roleOf(all[0].name) === 'time' || !isTimeSteps(all[2]?.re));
  if (chosen === 'time-amplitude' ? all.length > 1 : leads && (!chosen || all.length > 2)) {
    const pulse = readByPosition(fileName, all.slice(1), chosen === 'time-amplitude' ? undefined : chosen);
    pulse.warnings.push('The first column was taken as the time.');
    return withTimes(fileName, pulse, all[0].re, microsecondsPerUnit(all[0].name));
  }
  for (const column of all.slice(0, 2)) checkLinear(fileName, column);
  if (all.length === 1) return { rf: complexFrom(all[0].re, all[0].im), warnings: [] };

  const values = all.map((column) => column.re);
  const guess = guessLayout(values);
  const layout = chosen ?? guess.layout;
  // The numbers settle nothing against a header that was only partly understood, or where the first could be times.
  const isCertain = guess.certain && !rises && all.every(({ name }) => (roleOf(name) ?? 'index') === 'index');
  const stepped = isTimeSteps(values[2]);
  const indices = Array.from(values[0].keys());
  const { rows } = stepped ? repeatedRows(fileName, indices, Array.from(values[2])) : { rows: indices };
  const [first, second, , gradient] = values.slice(0, 4).map((column) => Float64Array.from(rows, (row) => column[row]));
  const used = stepped ? 4 : 2;
  const reading = `${LAYOUTS[layout].toLowerCase()}${stepped ? ', time steps' : ''}${stepped && gradient ? ', gradient in G/cm' : ''}`;
  return {
    ...paired(first, second, layout),
    gradient: stepped && gradient ? { values: gradient.map((value) => 10 * value), unit: 'mt-per-m' } : undefined,
    doubt: chosen || isCertain ? undefined : doubtAbout('what its columns hold', layout),
    warnings: [
      ...(chosen ? [] : [`The columns were read as: ${reading}.`]),
      ...(all.length > used ? [`Only the first ${used} of its ${all.length} columns of values were used.`] : []),
    ],
  };
}
