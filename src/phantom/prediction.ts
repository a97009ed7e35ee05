import type { Pulse } from '../solver/model/pulse.ts';
import { mainFrequencyHz } from '../solver/model/request/geometry.ts';
import { QUANTITY_OF_TYPE } from '../solver/analysis/plots/axis.ts';
import { phaseCurve } from '../solver/analysis/plots/curves.ts';
import { playableOf } from '../solver/model/simulator/playable.ts';
import type { Quantity } from '../solver/analysis/plots/plot-data.ts';
import { echoOf, excitationOf, powerOf, simulateProfile } from '../solver/model/simulator/response.ts';
import type { Complex, Rotation } from '../solver/model/simulator/response.ts';
import { nominalHzPerMm } from './readout.ts';

/** The profile that a scan measures, relative to full magnetization and apart from a constant phase. */
export type ProfileModel = (positionsMm: number[], b1Scale?: number) => Complex[];

const SIGNALS: Record<Quantity, (rotation: Rotation) => Complex> = {
  mxy: excitationOf,
  echo: echoOf,
  mz: (rotation) => [1 - 2 * powerOf(rotation), 0],
};

export function profileModel(pulse: Pulse, hz = mainFrequencyHz(pulse.request)): ProfileModel {
  const { request } = pulse;
  const playable = playableOf(pulse);
  const slope = nominalHzPerMm(request);
  return (positionsMm, b1Scale) => {
    const frequenciesHz = positionsMm.map((mm) => mm * slope);
    return simulateProfile(playable, frequenciesHz, b1Scale, hz).map(SIGNALS[QUANTITY_OF_TYPE[request.type]]);
  };
}

/** A profile for drawing: Mz with its sign and no phase, or else magnitude and phase. */
export interface DrawnProfile {
  values: (number | null)[];
  phaseDeg: (number | null)[] | null;
}

export function drawnProfile(quantity: Quantity, signal: (Complex | null)[]): DrawnProfile {
  if (quantity === 'mz') return { values: signal.map((point) => point && point[0]), phaseDeg: null };
  return {
    values: signal.map((point) => point && Math.hypot(...point)),
    phaseDeg: phaseCurve(signal.map((point) => point ?? [0, 0])),
  };
}
