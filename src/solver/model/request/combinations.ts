// Fields that need, or rule out, one another.
import { isClosedForm } from './closed-forms.ts';
import { FIELDS } from './fields.ts';
import { refuse } from './refusal.ts';
import type { DesignRequest, RequestInput } from './schema.ts';
import { hasWholeGradient } from './shape.ts';

type Name = keyof RequestInput;

const SLFRANK_ONLY: Name[] = ['profile', 'spectrum', 'initialMagnetization', 'refocusedBy'];
const NOT_WITH_WHOLE_GRADIENT: Name[] = [
  'profile',
  'initialMagnetization',
  'refocusedBy',
  'isodelayFraction',
  'offsetHz',
  'offsetPpm',
];
const NEEDS: [Name, Name[]][] = [
  ['offsetPpm', ['fieldT']],
  ['verse', ['peakLimitUt', 'gradientLimitMtPerM', 'slewLimitTPerMPerS']],
];
const EXCLUDES: [Name, Name[]][] = [
  ['profile', ['bands', 'verse', 'refocusedBy']],
  ['initialMagnetization', ['refocusedBy', 'flipToleranceDeg']],
  ['refocusedBy', ['shortest', 'verse']],
];

function checkGradientShape(input: RequestInput): void {
  const { gradientShape, method = 'slfrank' } = input;
  if (input.verse && gradientShape !== 'verse')
    refuse('verse', `verse and a gradientShape of ${gradientShape} cannot be combined.`, { verse: null });
  if (gradientShape === 'none' && (input.bands?.count ?? 1) > 1)
    refuse('bands', 'Slices need a gradient. Give bands of frequency as a profile.', { bands: null });
  if (!hasWholeGradient(input)) {
    if (input.spectrum)
      refuse('gradientShape', 'A slice with a spectrum needs a gradient that is designed with it.', {
        gradientShape: 'optimised',
      });
    return;
  }
  if (method !== 'slfrank')
    refuse('method', `Only the slfrank method designs a gradient that is ${gradientShape}.`, { method: 'slfrank' });
  const clash = NOT_WITH_WHOLE_GRADIENT.find((name) => input[name]);
  if (clash) refuse(clash, `${clash} and a gradientShape of ${gradientShape} cannot be combined.`, { [clash]: null });
  const missing = (['gradientLimitMtPerM', 'slewLimitTPerMPerS'] as const).filter((name) => !input[name]);
  const examples = missing.map((name) => [name, Number(FIELDS[name].example)]);
  if (missing.length > 0)
    refuse(
      missing[0],
      `A gradientShape of ${gradientShape} needs ${missing.join(' and ')}.`,
      Object.fromEntries(examples),
    );
}

export function checkCombinations(input: RequestInput): void {
  const has = (name: Name): boolean => input[name] !== undefined && input[name] !== false;
  checkGradientShape(input);
  for (const [name, needed] of NEEDS) {
    const missing = needed.filter((other) => has(name) && !has(other));
    const examples = missing.map((other) => [other, Number(FIELDS[other].example)]);
    if (missing.length > 0) refuse(missing[0], `${name} needs ${missing.join(' and ')}.`, Object.fromEntries(examples));
  }
  for (const [name, others] of EXCLUDES) {
    const clash = others.find((other) => has(name) && has(other));
    if (clash) refuse(clash, `${name} and ${clash} cannot be combined.`, { [clash]: null });
  }
  const unsupported = SLFRANK_ONLY.find((name) => has(name) && !(name === 'profile' && isClosedForm(input)));
  if (unsupported && (input.method ?? 'slfrank') !== 'slfrank') {
    refuse('method', `Only the slfrank method can design with ${unsupported}.`, { method: 'slfrank' });
  }
  if (
    has('shortest') &&
    !has('peakLimitUt') &&
    !has('gradientLimitMtPerM') &&
    !has('energyLimitUt2Ms') &&
    !has('profile')
  ) {
    refuse('peakLimitUt', 'The shortest pulse needs a limit on peak B1, gradient or energy.', { peakLimitUt: 20 });
  }
  if (input.refocusedBy && input.type !== 'excitation') {
    refuse('refocusedBy', 'refocusedBy belongs to an excitation.', { refocusedBy: null });
  }
  if (input.refocusedBy && input.refocusedBy.type !== 'refocusing') {
    refuse('refocusedBy', 'refocusedBy must describe a refocusing pulse.', {
      refocusedBy: { ...input.refocusedBy, type: 'refocusing' },
    });
  }
  if (input.initialMagnetization && Math.hypot(...input.initialMagnetization) < 1e-6) {
    refuse('initialMagnetization', 'The initial magnetization has no direction.', { initialMagnetization: [0, 1, 0] });
  }
  if (input.bands?.phasesDeg && input.bands.phasesDeg.length !== input.bands.count) {
    const { count, phasesDeg } = input.bands;
    refuse('bands.phasesDeg', `There are ${count} bands but ${phasesDeg.length} phases.`, {
      bands: { ...input.bands, phasesDeg: Array.from({ length: count }, (_, k) => phasesDeg[k] ?? 0) },
    });
  }
}

/** The checks that depend on defaults. */
export function checkPhase(request: DesignRequest): void {
  const { type, phase, method } = request;
  if (phase === 'free' && method !== 'slfrank' && method !== 'hyperbolic-secant' && !isClosedForm(request)) {
    refuse('phase', 'Only the slfrank method searches for a free phase.', { phase: 'minimum' });
  }
  if (phase === 'quadratic' && method === 'slfrank-paper') {
    refuse('phase', "The paper's program has no quadratic phase.", { method: 'slfrank' });
  }
  const phased =
    phase === 'linear' || request.refocusedBy || request.profile?.some((row) => row.phaseDeg !== undefined);
  if (request.isodelayFraction !== undefined && !request.initialMagnetization && !(type === 'excitation' && phased)) {
    refuse('isodelayFraction', 'Only a linear-phase excitation has an isodelay to choose.', {
      isodelayFraction: null,
    });
  }
}
