// Each band's ripple as the request defines it, in terms of the magnetization.
import { leastAt } from '../../numerics/golden-section.ts';
import type { Spectrum } from '../../numerics/kernels/spectrum.ts';
import { maximumOf, type Response } from '../../numerics/extrema.ts';
import { missForm } from '../../model/limits/initial-magnetization.ts';
import { errorOf } from '../../model/limits/limit-error.ts';
import type { Limit } from '../../model/limits/limits.ts';
import type { Band } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import { betaPhase, phaseAcross, transversePhase, type PhaseOf } from './phase.ts';

/** A simulated pulse, and how its phase is to be read. */
export interface Observation {
  request: DesignRequest;
  spectrum: Spectrum;
  /** Fractions of the request's duration: the whole pulse, and its part after the effective centre. */
  span: number;
  isodelay: number;
  extraPhase?: (cycles: number) => number;
}

export const powerOf: Response = (_, v, at) => v[at + 2] * v[at + 2] + v[at + 3] * v[at + 3];

/** |Mxy| from +z */
export const transverseOf: Response = (cycles, v, at) =>
  2 * Math.sqrt(powerOf(cycles, v, at) * (v[at] * v[at] + v[at + 1] * v[at + 1]));

/** Of Mxy after rephasing for an excitation; otherwise of β about the effective centre. */
export function rephased({ request, span, isodelay, extraPhase }: Observation): PhaseOf {
  return request.type === 'excitation'
    ? (cycles, v) => transversePhase(cycles, v) + 2 * Math.PI * cycles * isodelay - (extraPhase?.(cycles) ?? 0)
    : (cycles, v) => betaPhase(cycles, v) + Math.PI * cycles * (2 * isodelay - span);
}

/** The largest distance of Mxy, or of the crushed echo β², from its target as a complex number. */
function complexRipple(observation: Observation, band: Band): number {
  const { request, spectrum } = observation;
  const isEcho = request.type === 'refocusing';
  const flip = toRadians(band.flipDeg);
  const [target, unit, turns] = isEcho ? [Math.sin(flip / 2) ** 2, 1, 2] : [Math.sin(flip), Math.sin(flip), 1];
  const phaseOf = rephased(observation);
  const rotation = new Float64Array(4);
  const distanceFrom = (phase: number): number =>
    maximumOf(spectrum, band, (cycles, v, at) => {
      for (let k = 0; k < 4; k++) rotation[k] = v[at + k];
      const size = (isEcho ? powerOf : transverseOf)(cycles, v, at);
      const chord = 2 * Math.sin((turns * (phaseOf(cycles, rotation) - phase)) / 2);
      return Math.sqrt((size - target) ** 2 + size * target * chord * chord) / unit;
    });
  const prescribed = distanceFrom(toRadians(band.phaseDeg ?? 0));
  if (request.profile) return prescribed;
  // A slice's constant phase is free. Where the prescribed one meets the ripple, no search can change the verdict.
  if (prescribed <= band.ripple * 1.001 && prescribed >= band.ripple * 0.98) return prescribed;
  const { phases } = phaseAcross(spectrum, band, phaseOf);
  return Math.min(
    prescribed,
    distanceFrom(leastAt(distanceFrom, Math.min(...phases), Math.max(...phases), 1e-4 * band.ripple)),
  );
}

function missRipple({ request, spectrum, span, isodelay }: Observation, band: Band): number {
  const form = missForm(
    request.initialMagnetization ?? [0, 0, 1],
    toRadians(band.flipDeg),
    toRadians(band.phaseDeg ?? 0),
  );
  const turn = (cycles: number): number => Math.PI * cycles * (2 * isodelay - span);
  const limit: Limit = {
    ...band,
    quantity: 'miss',
    size: 0,
    radius: 0.5,
    b1Scale: 1,
    form,
    precession: span,
    betaPhase: turn,
  };
  const error = new Float64Array(2);
  return maximumOf(spectrum, band, (cycles, v, at) => errorOf(limit, cycles, v, at, error) + 1);
}

/** The lowest and highest |β|² over a band. */
export function powerRange(spectrum: Spectrum, band: Band): [number, number] {
  return [-maximumOf(spectrum, band, (cycles, v, at) => -powerOf(cycles, v, at)), maximumOf(spectrum, band, powerOf)];
}

export function passRippleOf(observation: Observation, band: Band): number {
  const { request, spectrum, extraPhase } = observation;
  const flip = toRadians(band.flipDeg);
  if (request.initialMagnetization) return missRipple(observation, band);
  const isPhased = band.phaseDeg !== undefined || extraPhase;
  if (isPhased && (request.type === 'excitation' || request.type === 'refocusing'))
    return complexRipple(observation, band);
  if (request.type === 'excitation') {
    return maximumOf(spectrum, band, (cycles, v, at) => Math.abs(transverseOf(cycles, v, at) / Math.sin(flip) - 1));
  }
  const error = Math.max(...powerRange(spectrum, band).map((power) => Math.abs(power - Math.sin(flip / 2) ** 2)));
  return request.type === 'refocusing' ? error : 2 * error;
}

export function stopRippleOf({ request, spectrum }: Observation, band: Band): number {
  const power = maximumOf(spectrum, band, powerOf);
  if (request.type !== 'excitation') return request.type === 'refocusing' ? power : 2 * power;
  return (power < 0.5 ? 2 * Math.sqrt(power * (1 - power)) : 1) / Math.sin(toRadians(Math.min(request.flipDeg, 90)));
}
