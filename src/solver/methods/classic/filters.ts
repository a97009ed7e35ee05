// The low-pass filters that classic SLR takes for β, with a pass band of 1.
import { complexFrom, type ComplexArray } from '../../numerics/complex.ts';
import { powerSpectrumOf, transformSize } from '../../numerics/polynomial/fourier.ts';
import { minimumPhaseFactor, minimumPhaseFromPower } from '../../numerics/polynomial/minimum-phase.ts';
import { dInfinity } from '../../model/request/geometry.ts';
import { refuse } from '../../model/request/refusal.ts';
import type { Filter } from '../../model/request/schema.ts';
import { leastSquaresFilter } from '../../numerics/filters/least-squares.ts';
import { remez, type FilterBand } from '../../numerics/filters/remez.ts';
import type { Ripples } from './ripples.ts';

export interface LowPass {
  filter: Filter;
  samples: number;
  timeBandwidth: number;
  ripples: Ripples;
  /** In cycles. Without it, the width that the ripples need. */
  transition?: number;
}

/** In cycles of the filter's own length. A wider transition would only take the ripples below rounding. */
const WIDEST_TRANSITION = 12;
const NARROWEST_TRANSITION = 0.25;
const NARROWING = 0.85;
/** The stop band's zeros lie on the unit circle, where the cepstrum converges slowly. */
const OVERSAMPLING = 256;

/** A Hamming-windowed sinc of unit area. */
export function windowedSinc(points: number, timeBandwidth: number): Float64Array {
  const shape = Float64Array.from({ length: points }, (_, j) => {
    const time = (j - (points - 1) / 2) / points;
    const angle = Math.PI * timeBandwidth * time;
    return (angle === 0 ? 1 : Math.sin(angle) / angle) * (0.54 + 0.46 * Math.cos(2 * Math.PI * time));
  });
  const area = shape.reduce((sum, value) => sum + value, 0);
  return shape.map((value) => value / area);
}

/** `order` is 2 for a filter that stands for |β|², which is twice as long. */
function transitionOf({ timeBandwidth, transition }: LowPass, { pass, stop }: Ripples, order: 1 | 2): number {
  const wanted = transition ?? Math.max(dInfinity(pass, stop) / order, NARROWEST_TRANSITION);
  return Math.min(wanted, timeBandwidth, WIDEST_TRANSITION / order);
}

function bandsOf({ samples, timeBandwidth }: LowPass, { pass, stop }: Ripples, transition: number): FilterBand[] {
  const stopEdge = (timeBandwidth + transition) / 2;
  if (stopEdge > samples / 2 - 0.5) {
    const enough = Math.ceil(2 * stopEdge) + 4;
    refuse('samples', `${samples} samples leave the classic filter no stop band.`, { samples: enough });
  }
  return [
    { from: 0, to: (timeBandwidth - transition) / (2 * samples), gain: 1, weight: 1 },
    { from: stopEdge / samples, to: 0.5, gain: 0, weight: pass / stop },
  ];
}

/** Where rounding stops the exchange, a narrower transition meets the same bands with ripples to spare. */
function equiripple(lowPass: LowPass, ripples: Ripples, order: 1 | 2): Float64Array {
  const length = order * (lowPass.samples - 1) + 1;
  for (let transition = transitionOf(lowPass, ripples, order); ; transition *= NARROWING) {
    const { taps, converged } = remez(length, bandsOf(lowPass, ripples, transition));
    if (converged || transition < NARROWEST_TRANSITION) return taps;
  }
}

export function linearPhaseFilter(lowPass: LowPass): ComplexArray {
  const { filter, samples, timeBandwidth, ripples } = lowPass;
  if (filter === 'windowed-sinc') return complexFrom(windowedSinc(samples, timeBandwidth));
  if (filter === 'equiripple') return complexFrom(equiripple(lowPass, ripples, 1));
  return complexFrom(leastSquaresFilter(samples, bandsOf(lowPass, ripples, transitionOf(lowPass, ripples, 1))));
}

/** Equiripple is designed as |β|², for a narrower transition. The others keep their linear-phase magnitude. */
export function minimumPhaseFilter(lowPass: LowPass): ComplexArray {
  const { filter, samples, ripples } = lowPass;
  if (filter === 'equiripple') {
    const squared = equiripple(lowPass, { pass: 2 * ripples.pass, stop: ripples.stop ** 2 / 2 }, 2);
    return complexFrom(minimumPhaseFactor(complexFrom(squared.subarray(samples - 1)), OVERSAMPLING).re);
  }
  const power = powerSpectrumOf(linearPhaseFilter(lowPass), transformSize(OVERSAMPLING * samples));
  // A floor far below the stop band's ripple moves its zeros off the circle.
  const floor = (ripples.stop / 50) ** 2;
  return complexFrom(
    minimumPhaseFromPower(
      power.map((value) => value + floor),
      samples,
    ).re,
  );
}
