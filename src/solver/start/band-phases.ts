// Band phases that keep the sum of equally spaced carriers low.
import type { Bands, DesignRequest } from '../request/schema.ts';
import { toDegrees } from '../units.ts';

const TIMES_PER_BAND = 24;
const STARTS = 40;
/** The peak is approached through the means of |sum|^(2·2ᵏ) for k up to this, which are smooth. */
const SQUARINGS = 8;
const STEPS = 25;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The sum's peak over one period, and the direction in which its mean power of order 2^squarings rises. */
function surveyOf(phases: number[], squarings: number): { peak: number; gradient: Float64Array } {
  const count = phases.length;
  const times = TIMES_PER_BAND * count;
  const gradient = new Float64Array(count);
  const [cos, sin] = [Math.cos, Math.sin].map((part) => Float64Array.from(phases, part));
  const [turnCos, turnSin] = [Math.cos, Math.sin].map((part) => cos.map((_, k) => part((2 * Math.PI * k) / times)));
  let total = 0;
  let top = 0;
  for (let t = 0; t < times; t++) {
    let re = 0;
    let im = 0;
    for (let k = 0; k < count; k++) {
      const next = cos[k] * turnCos[k] - sin[k] * turnSin[k];
      im += sin[k] = cos[k] * turnSin[k] + sin[k] * turnCos[k];
      re += cos[k] = next;
    }
    const square = re * re + im * im + 1e-12;
    let weight = square / count;
    for (let k = 0; k < squarings; k++) weight *= weight;
    top = Math.max(top, square);
    total += weight;
    for (let k = 0; k < count; k++) gradient[k] += (weight / square) * (im * cos[k] - re * sin[k]);
  }
  return { peak: Math.sqrt(top), gradient: gradient.map((value) => value / total) };
}

function lowestPeakPhases(count: number, real: boolean): number[] {
  // Opposite phases in mirrored bands make the sum real.
  const constrain = (phases: number[]): number[] =>
    real ? phases.map((phase, k) => (phase - phases[count - 1 - k]) / 2) : phases;
  let best = { phases: Array<number>(count).fill(0), peak: count };
  for (let start = 1; start <= STARTS; start++) {
    let phases = constrain(Array.from({ length: count }, (_, k) => GOLDEN_ANGLE * (start + 7 * k) ** 3));
    for (let squarings = 1; squarings <= SQUARINGS; squarings++) {
      for (let step = 0; step < STEPS; step++) {
        const { gradient } = surveyOf(phases, squarings);
        phases = constrain(phases.map((phase, k) => phase - (2 * gradient[k]) / 2 ** squarings));
      }
    }
    const { peak } = surveyOf(phases, 1);
    // Two bands peak alike at any phase, which a gain of this size must not be mistaken for.
    if (peak < 0.998 * best.peak) best = { phases, peak };
  }
  return best.phases;
}

const found = new Map<string, number[]>();

/** The phases given, or those that `phases` asks to have chosen, in degrees within ±180. */
export function bandPhasesDeg({ count, phases = 'equal', phasesDeg }: Bands): number[] {
  if (phasesDeg) return phasesDeg;
  if (phases === 'equal') return Array<number>(count).fill(0);
  const key = `${count} ${phases}`;
  const chosen = found.get(key) ?? lowestPeakPhases(count, phases === 'amplitude-only');
  found.set(key, chosen);
  return chosen.map((phase) => Number(toDegrees(Math.atan2(Math.sin(phase), Math.cos(phase))).toFixed(1)) + 0);
}

export function withBandPhases(request: DesignRequest): DesignRequest {
  const { bands } = request;
  return bands ? { ...request, bands: { ...bands, phasesDeg: bandPhasesDeg(bands) } } : request;
}
