// What the name of a column or a variable says about its meaning and its unit.
import type { AmplitudeUnit } from '../import-options.ts';

/** The first role with a matching word wins: `b1_real` is a real part, not an amplitude. */
const ROLE_WORDS = {
  real: 'real re realpart b1x rfx rfreal rfre',
  imaginary: 'imag im imaginary imaginarypart b1y rfy rfimag rfim',
  phase: 'phase pha phs ph theta angle phi pm rfphase',
  frequency: 'frequency freq fm sweep',
  step: 'dt dwell duration timestep timesteps',
  time: 'time times t timestamp',
  gradient: 'gz gx gy gs gss gsl gslice grad grd grads gradient gradients gradx grady gradz',
  amplitude: 'amplitude am amp rfamp ampl magnitude mag abs rho b1 w1 omega1 rf pulse',
  index: 'index idx n sample point row no',
};

export type Role = keyof typeof ROLE_WORDS;

export const AMPLITUDE_SCALES: Record<AmplitudeUnit, { factor: number; unit: 'hz' | 'ut' | 'radians' }> = {
  hz: { factor: 1, unit: 'hz' },
  ut: { factor: 1, unit: 'ut' },
  mt: { factor: 1000, unit: 'ut' },
  gauss: { factor: 100, unit: 'ut' },
  radians: { factor: 1, unit: 'radians' },
};

/** A prefix stays with its unit, even apart (`u t`) or spoilt by a code page (`?s`): alone, those are tesla and seconds. */
function wordsOf(name: string): string[] {
  const spaced = name.normalize('NFKC').replace(/([a-z\d])([A-Z][a-z])/g, '$1 $2');
  return spaced
    .toLowerCase()
    .replace(/â?[µμ]|micro/g, 'u')
    .replace(/milli/g, 'm')
    .replace(/°/g, ' deg ')
    .replace(/(?<=[\s_([-][umnk])[\s_-](?=(s|t|hz)(?![a-z]))/g, '')
    .split(/[\s_()[\]{}|/.,:"'%#*-]+/)
    .filter((word) => word !== '' && word !== 'per');
}

function unitIn<Value>(name: string, units: Record<string, Value>): Value | undefined {
  // A unit follows a name: alone, `g` is a gradient and `t` a time.
  const tail = wordsOf(name).join(' ');
  return Object.entries(units).find(([words]) => words.split('|').some((word) => tail.endsWith(` ${word}`)))?.[1];
}

export function roleOf(name: string): Role | undefined {
  const words = wordsOf(name);
  if (words.length === 0) return 'index';
  if (words[0] === 'g' || gradientUnitOf(name)) return 'gradient';
  if (/^(offset|detuning|df)$/.test(words[0]) && /^(k?hz|ppm)$/.test(words[1] ?? '')) return 'frequency';
  // A lone `t` is a time only in front; further back it is tesla.
  const named = words.filter((word, j) => j === 0 || word !== 't');
  const roles = Object.keys(ROLE_WORDS) as Role[];
  return roles.find((role) => ROLE_WORDS[role].split(' ').some((word) => named.includes(word)));
}

export function microsecondsPerUnit(name: string): number | undefined {
  return unitIn(name, { ns: 1e-3, 'us|usec|useconds': 1, 'ms|msec|mseconds': 1e3, 's|sec|seconds': 1e6 });
}

export function amplitudeScaleOf(name: string): (typeof AMPLITUDE_SCALES)[AmplitudeUnit] | undefined {
  const { hz, ut, mt, gauss, radians } = AMPLITUDE_SCALES;
  return unitIn(name, {
    hz,
    khz: { ...hz, factor: 1000 },
    'rad s': { ...hz, factor: 1 / (2 * Math.PI) },
    'rad ms': { ...hz, factor: 500 / Math.PI },
    mg: { ...ut, factor: 0.1 },
    nt: { ...ut, factor: 1e-3 },
    'ut|utesla': ut,
    'mt|mtesla': mt,
    't|tesla': { ...ut, factor: 1e6 },
    'g|gauss': gauss,
    'rad|radians|rad sample': radians,
  });
}

/** Units that are not proportional to B1. */
export function nonlinearUnitOf(name: string): string | undefined {
  return unitIn(name, { 'db|dbm|dbw': 'decibels', 'w|kw|mw|watt|watts': 'power' });
}

export function hzPerFrequencyUnit(name: string): number | undefined {
  return unitIn(name, { hz: 1, khz: 1000, 'rad s': 1 / (2 * Math.PI), 'rad ms': 500 / Math.PI });
}

export function fullTurnOf(name: string): number | undefined {
  return unitIn(name, { 'deg|degree|degrees': 360, 'rad|radian|radians': 2 * Math.PI, 'cycles|turns': 1 });
}

export function gradientUnitOf(name: string): { factor: number; unit: 'mt-per-m' | 'hz-per-m' } | undefined {
  const mt = (factor: number): { factor: number; unit: 'mt-per-m' } => ({ factor, unit: 'mt-per-m' });
  return unitIn(name, {
    'mt m': mt(1),
    'g cm|gauss cm': mt(10),
    't m': mt(1000),
    'hz m': { factor: 1, unit: 'hz-per-m' },
    'khz m': { factor: 1000, unit: 'hz-per-m' },
    'hz cm': { factor: 100, unit: 'hz-per-m' },
    'hz mm': { factor: 1000, unit: 'hz-per-m' },
  });
}
