// Band phases that keep the sum of equally spaced carriers low (Wong, 2012).
import type { Bands } from '../request/schema.ts';
import { toDegrees } from '../units.ts';

const TIMES_PER_BAND = 24;
const STARTS = 24;
/** The peak is approached through these powers of the sum, which are smooth. */
const POWERS = [2, 4, 8, 16, 32, 64, 128];
const STEPS = 25;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The sum's peak over one period, and the gradient of the logarithm of its mean |·|^(2·power), divided by the power. */
function surveyOf(phases: number[], power: number): { peak: number; gradient: number[] } {
  const times = TIMES_PER_BAND * phases.length;
  const gradient = phases.map(() => 0);
  const [cos, sin] = [phases.map(Math.cos), phases.map(Math.sin)];
  const turns = phases.map((_, k) => [Math.cos((2 * Math.PI * k) / times), Math.sin((2 * Math.PI * k) / times)]);
  let total = 0;
  let top = 0;
  for (let t = 0; t < times; t++) {
    const re = cos.reduce((sum, value) => sum + value);
    const im = sin.reduce((sum, value) => sum + value);
    const square = re * re + im * im;
    const weight = (square / phases.length) ** (power - 1);
    top = Math.max(top, square);
    total += weight * square;
    for (let k = 0; k < phases.length; k++) {
      gradient[k] += weight * (im * cos[k] - re * sin[k]);
      const next = cos[k] * turns[k][0] - sin[k] * turns[k][1];
      sin[k] = cos[k] * turns[k][1] + sin[k] * turns[k][0];
      cos[k] = next;
    }
  }
  return { peak: Math.sqrt(top), gradient: gradient.map((value) => value / total) };
}

function lowestPeakPhases(count: number, real: boolean): number[] {
  // Opposite phases in mirrored bands make the sum real.
  const constrain = (phases: number[]): number[] =>
    real ? phases.map((phase, k) => (phase - phases[count - 1 - k]) / 2) : phases;
  let best = { phases: Array<number>(count).fill(0), peak: count - 1e-6 };
  for (let start = 1; start <= STARTS; start++) {
    let phases = constrain(Array.from({ length: count }, (_, k) => GOLDEN_ANGLE * start * (k + 1) ** 3));
    for (const power of POWERS) {
      for (let step = 0; step < STEPS; step++) {
        const { gradient } = surveyOf(phases, power);
        phases = constrain(phases.map((phase, k) => phase - (2 * gradient[k]) / power));
      }
    }
    const { peak } = surveyOf(phases, 2);
    if (peak < best.peak - 1e-3) best = { phases, peak };
  }
  return best.phases;
}

/** The phases given, or those that `phases` asks to have chosen, in degrees within ±180. */
export function bandPhasesDeg({ count, phases = 'equal', phasesDeg }: Bands): number[] {
  if (phasesDeg) return phasesDeg;
  if (phases === 'equal') return Array<number>(count).fill(0);
  const chosen = lowestPeakPhases(count, phases === 'amplitude-only');
  return chosen.map((phase) => Number(toDegrees(Math.atan2(Math.sin(phase), Math.cos(phase))).toFixed(1)) + 0);
}
