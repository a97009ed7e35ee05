// Phases chosen for plain carriers are not quite the best for the solved pulse, whose bands shift one another's phase.
import { complexZeros, isReal, peakOf, type ComplexArray } from '../../../numerics/complex.ts';
import { coefficientsOf, spectrumOf, transformSize } from '../../../numerics/polynomial/fourier.ts';
import { MET } from '../refinement/meet.ts';
import { sliceCentres } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { descend, listedPhase, sumOf } from '../../../model/request/band-phases.ts';
import { toRadians } from '../../../model/units.ts';
import { resample } from '../../../numerics/resample.ts';
import type { Work } from '../../method.ts';
import { refineFromAfar } from './refine.ts';
import type { HardSolution } from './solution.ts';

/** Hard pulses are too coarse to show the tops of the beats. */
const FINER = 4;
const ROUNDS = 3;
/** A smaller fall in the peak is not worth another solve. */
const LEAST_GAIN = 0.004;

export function choosesBandPhases({ bands }: DesignRequest): boolean {
  return bands !== undefined && bands.count > 2 && (bands.phases ?? 'equal') !== 'equal';
}

/** Splits a pulse by frequency into parts that add up to it, one for each slice. */
function partsOf(request: DesignRequest, pulse: ComplexArray): ComplexArray[] {
  const { length } = pulse.re;
  const size = transformSize(2 * length);
  const spectrum = spectrumOf(pulse, size);
  const centres = sliceCentres(request);
  const parts = centres.map(() => complexZeros(size));
  for (let k = 0; k < size; k++) {
    const cycles = ((k < size / 2 ? -k : size - k) * length) / size;
    const place = Math.round((cycles - centres[0]) / (centres[1] - centres[0]));
    const part = parts[Math.min(Math.max(place, 0), parts.length - 1)];
    part.re[k] = spectrum.re[k];
    part.im[k] = spectrum.im[k];
  }
  return parts.map((part) => coefficientsOf(part, length));
}

const finely = ({ request, samples }: HardSolution): ComplexArray => resample(samples, FINER * request.samples);

function retunedOnce(solution: HardSolution, work: Work): HardSolution | undefined {
  const { request } = solution;
  const { bands } = request;
  const pulse = finely(solution);
  const parts = partsOf(request, pulse);
  const real = isReal(pulse);
  const turns = descend(
    parts,
    parts.map(() => 0),
    real,
    4,
  );
  const turned = sumOf(parts, turns);
  if (!bands?.phasesDeg || peakOf(turned) > (1 - LEAST_GAIN) * peakOf(pulse)) return undefined;
  if (real) turned.im.fill(0);
  const phasesDeg = bands.phasesDeg.map((phase, k) => listedPhase(toRadians(phase) + turns[k]));
  const retuned = refineFromAfar(
    { ...request, bands: { ...bands, phasesDeg } },
    resample(turned, request.samples),
    work,
  );
  return retuned.excess <= MET && peakOf(finely(retuned)) < peakOf(pulse) ? retuned : undefined;
}

/** The solution at the band phases that lower its own peak, if the request leaves them to be chosen. */
export function withRetunedBands(solution: HardSolution, work: Work): HardSolution {
  let best = solution;
  for (let round = 0; round < ROUNDS && choosesBandPhases(best.request) && best.excess <= MET; round++) {
    const retuned = retunedOnce(best, work);
    if (!retuned) break;
    best = retuned;
  }
  return best;
}
