// The nerve model of model/stimulation.ts over steps of any length, with its adjoint.
import type { NerveModel } from '../../../model/request/schema.ts';
import type { Course } from '../sketch.ts';

/** c/(c + t) = ∫ exp(−x − xt/c) dx, by the trapezoid rule in log x. Seven decays give it to about 0.3 %. */
const LOG_STEP = 1.1;
const RATES = Array.from({ length: 7 }, (_, k) => Math.exp(1.6 - LOG_STEP * k));

export class Nerves {
  /** The signed share of the threshold at the end of each step. */
  readonly shares: Float64Array;
  readonly #decays: { perMs: number; gain: number; kept: Float64Array; states: Float64Array }[];

  constructor({ chronaxieUs, rheobaseTPerS, alphaM }: NerveModel, length: number) {
    this.shares = new Float64Array(length);
    this.#decays = RATES.map((x) => ({
      perMs: (1000 * x) / chronaxieUs,
      gain: (LOG_STEP * x * Math.exp(-x) * alphaM) / rheobaseTPerS,
      kept: new Float64Array(length),
      states: new Float64Array(length + 1),
    }));
  }

  feel({ nodesMtPerM: nodes, stepsMs }: Course): void {
    const shares = this.shares.fill(0);
    for (const { perMs, gain, kept, states } of this.#decays)
      for (let j = 0; j < shares.length; j++) {
        kept[j] = stepsMs[j] === stepsMs[j - 1] ? kept[j - 1] : Math.exp(-perMs * stepsMs[j]);
        states[j + 1] = kept[j] * states[j] + ((1 - kept[j]) * (nodes[j + 1] - nodes[j])) / stepsMs[j];
        shares[j] += gain * states[j + 1];
      }
  }

  /** After `feel`: adds the slopes of Σ pushes·shares. */
  pull({ nodesMtPerM: nodes, stepsMs }: Course, pushes: Float64Array, slopes: Course): void {
    for (const { perMs, gain, kept, states } of this.#decays)
      for (let j = pushes.length - 1, byState = 0; j >= 0; j--) {
        byState += gain * pushes[j];
        const slew = (nodes[j + 1] - nodes[j]) / stepsMs[j];
        const byRise = (byState * (1 - kept[j])) / stepsMs[j];
        slopes.nodesMtPerM[j + 1] += byRise;
        slopes.nodesMtPerM[j] -= byRise;
        slopes.stepsMs[j] -= byRise * slew + byState * perMs * kept[j] * (states[j] - slew);
        byState *= kept[j];
      }
  }
}
