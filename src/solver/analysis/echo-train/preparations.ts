// What is done to Mz before the excitation.
import type { Pulse } from '../../model/pulse.ts';
import { powerOf } from '../../model/simulator/response.ts';
import { centredRotations, type SpinLine } from './rotations.ts';

/** An inversion or saturation that is spoiled before the train. */
export interface Preparation {
  pulse: Pulse;
  /** From its effective centre to the excitation's. */
  leadMs: number;
}

export const recovered = (mz: number, timeMs: number, t1Ms: number): number => 1 + (mz - 1) * Math.exp(-timeMs / t1Ms);

/** Mz just before the excitation, from `startMz` just before the earliest preparation. */
export function preparedMz(preparations: Preparation[], t1Ms: number, line: SpinLine, startMz = 1): number[] {
  const ordered = preparations.toSorted((first, second) => second.leadMs - first.leadMs);
  return ordered.reduce(
    (mz, { pulse, leadMs }, j) => {
      const waitMs = leadMs - (ordered.at(j + 1)?.leadMs ?? 0);
      return centredRotations(pulse, line).map((each, k) => recovered((1 - 2 * powerOf(each)) * mz[k], waitMs, t1Ms));
    },
    line.mm.map(() => startMz),
  );
}
