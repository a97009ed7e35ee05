// A constant pulse whose area is the flip.
import { waveformOf } from '../../analysis/figures/stored.ts';
import { passBandsOf, waveformPoints } from '../../model/request/geometry.ts';
import { toRadians } from '../../model/units.ts';
import { complexFrom, withPhase } from '../../numerics/complex.ts';
import type { Method } from '../method.ts';

export const block: Method = {
  holdsLimits: false,
  draft({ request, notes }) {
    const points = waveformPoints(request);
    const [{ from, to, flipDeg, phaseDeg = 0 }] = passBandsOf(request);
    const constant = complexFrom(new Float64Array(points).fill(toRadians(flipDeg) / points));
    const samples = withPhase(
      constant,
      (j) => toRadians(phaseDeg) - Math.PI * (from + to) * ((j + 0.5) / points - 0.5),
    );
    return {
      request,
      waveform: waveformOf(request, samples),
      optimalityGap: null,
      rankError: null,
      provenInfeasible: false,
      notes,
    };
  },
};
