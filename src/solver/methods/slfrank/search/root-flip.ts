// Reflecting roots of β in the unit circle keeps |β| and α, so it keeps the profile and the energy, but not the peak.
import { peakOf, type ComplexArray } from '../../../numerics/complex.ts';
import { passBandRoots, reflectRoots, type Root } from '../../../numerics/polynomial/roots.ts';
import { forwardSlr, inverseSlr } from '../../../numerics/polynomial/slr.ts';
import type { ProgressListener } from '../../../model/pulse.ts';
import { keyOf, rankPatterns, type Pattern } from './root-flip-patterns.ts';

export interface RootFlipOptions {
  /** The same seed gives the same pulses; different seeds search independently. */
  seed?: number;
  /** How many pulses to return at most. */
  keep?: number;
  /** Flips conjugate roots together, so that a real pulse stays real. A complex pulse ignores it. */
  real?: boolean;
  /** Patterns to try, at O(n²) each. */
  evaluations?: number;
}

/** Roots this close to the real axis are their own conjugates. */
const REAL_ROOT = 1e-7;

/** Bounds the work at about 10⁹ rotations of coefficients, whatever the sample count. */
function defaultEvaluations(samples: number): number {
  return Math.min(2 ** 15, Math.ceil(1e9 / samples ** 2));
}

function conjugatePairs(roots: Root[]): Root[][] {
  return roots
    .filter(({ im }) => im > -REAL_ROOT)
    .map(({ re, im }) => (im < REAL_ROOT ? [{ re, im: 0 }] : [im, -im].map((part) => ({ re, im: part }))));
}

/** For each root of a real polynomial, the index of its conjugate. */
function conjugateIndices(roots: Root[]): number[] {
  return roots.map(({ re, im }) => {
    const distances = roots.map((other) => Math.hypot(other.re - re, other.im + im));
    return distances.indexOf(Math.min(...distances));
  });
}

/** The opposite pattern is nearly the pulse reversed in time. For a real β, the mirrored pattern is its conjugate. */
function twinsOf(pattern: Pattern, mirror?: number[]): Pattern[] {
  const twins = [pattern, pattern.map((on) => !on)];
  return mirror ? twins.flatMap((twin) => [twin, mirror.map((k) => twin[k])]) : twins;
}

/** The lowest-peak pulses with the same |β| as this one, the lowest first. None is a reversal of another. */
export function searchRootFlips(
  pulse: ComplexArray,
  options: RootFlipOptions = {},
  onProgress?: ProgressListener,
): ComplexArray[] {
  const { seed = 0, keep = 4, real = false, evaluations = defaultEvaluations(pulse.re.length) } = options;
  const { a, b } = forwardSlr(pulse);
  const isReal = pulse.im.every((value) => value === 0);
  const staysReal = real && isReal;
  const roots = passBandRoots(b);
  const switches = staysReal ? conjugatePairs(roots) : roots.map((root) => [root]);
  const pulseOf = (pattern: Pattern): ComplexArray => {
    const flipped = reflectRoots(b, switches.filter((_, k) => pattern[k]).flat());
    if (staysReal) flipped.im.fill(0);
    return inverseSlr({ a, b: flipped });
  };
  const ranked = rankPatterns(
    switches.length,
    (pattern) => peakOf(pulseOf(pattern)),
    { seed, evaluations },
    (fraction) => onProgress?.({ stage: 'root flipping', fraction }),
  );

  const mirror = isReal && !staysReal ? conjugateIndices(roots) : undefined;
  const taken = new Set<string>();
  const pulses: ComplexArray[] = [];
  for (const { pattern } of ranked) {
    if (pulses.length === keep) break;
    if (taken.has(keyOf(pattern))) continue;
    for (const twin of twinsOf(pattern, mirror)) taken.add(keyOf(twin));
    pulses.push(pulseOf(pattern));
  }
  return pulses;
}
