import { GYROMAGNETIC_RATIO, type Nucleus } from '../solver/model/units.ts';

/**
 * Whether a scanner's file holds the negated phase. The switch describes the scanner for a positive γ; a nucleus
 * with a negative γ turns the other way, which reverses it.
 */
export function phaseIsConjugated(conjugate: boolean, nucleus: Nucleus): boolean {
  return conjugate !== GYROMAGNETIC_RATIO[nucleus] < 0;
}
