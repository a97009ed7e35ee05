// No gradient: a rounded amplitude whose frequency sweeps, as in an adiabatic pulse, and wanders a little.
import type { DesignRequest } from '../../../model/request/schema.ts';
import { equalSteps } from '../resample.ts';
import { sum, type Sketch } from '../sketch.ts';

export interface FrequencySweep {
  kind: 'frequency';
  durationMs: number;
  steps: number;
  /** ∫|B1|, as a rotation in radians. */
  turn: number;
  /** Of the amplitude sech(4|τ|ⁿ): the higher, the flatter. */
  order: number;
  centreHz: number;
  sweepHz: number;
  /** Radians of phase, for cosines of 1, 2, … half cycles. */
  wander: number[];
}

export function sweptFrequency({ flipDeg }: DesignRequest, start: FrequencySweep): Sketch {
  const stepsMs = equalSteps(start.durationMs, start.steps);
  // A half passage ends on resonance, at full amplitude.
  const passage = flipDeg > 135 ? 2 : 1;
  const shares = stepsMs.map((_, j) => (j + 0.5) / stepsMs.length);
  const sizes = shares.map((share) => 1 / Math.cosh(4 * Math.abs(passage * share - 1) ** start.order));
  const power = sum(sizes.map((size) => size * size));
  let [swept, phase] = [0, 0];
  const phases = sizes.map((size, j) => {
    swept += (size * size) / power;
    phase -= (2 * Math.PI * (start.centreHz + start.sweepHz * (swept - 1 / passage)) * stepsMs[j]) / 1000;
    return start.wander.reduce((total, radians, k) => total + radians * Math.cos(Math.PI * (k + 1) * shares[j]), phase);
  });
  const scale = start.turn / sum(sizes);
  return {
    lobes: [{ pace: 'time', nodesMtPerM: new Float64Array(stepsMs.length + 1), stepsMs, oneSided: false }],
    plays: [{ lobe: 0, sign: 1, silent: false }],
    re: sizes.map((size, j) => scale * size * Math.cos(phases[j])),
    im: sizes.map((size, j) => scale * size * Math.sin(phases[j])),
    real: false,
    mirrored: false,
  };
}
