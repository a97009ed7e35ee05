// How far a profile strays within a band, in the measure that the request's ripple limits.
import { powerWindow, rippleWindow } from '../../model/limits/limits.ts';
import type { Band } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import { initialOf } from './axis.ts';
import type { Magnetization } from '../../model/simulator/bloch.ts';
import { leastAt } from '../../numerics/golden-section.ts';
import type { Interval, PermittedBand } from './plot-data.ts';
import { echoOf, excitationOf, powerOf, rotated, type Complex, type Rotation } from '../../model/simulator/response.ts';

const sineOf = (power: number): number => 2 * Math.sqrt(power * (1 - power));

const within = ([from, to]: Interval, low: number, high: number): Interval => [Math.max(from, low), Math.min(to, high)];

function hasPhaseLimit({ type }: DesignRequest, band: Band): boolean {
  return band.phaseDeg !== undefined && (type === 'excitation' || type === 'refocusing');
}

function targetOf(request: DesignRequest, band: Band): Magnetization {
  const half = toRadians(band.flipDeg) / 2;
  const phase = toRadians(band.phaseDeg ?? 0);
  const ideal: Rotation = [Math.cos(half), 0, Math.sin(half) * Math.cos(phase), Math.sin(half) * Math.sin(phase)];
  return rotated(ideal, initialOf(request));
}

/** Distances from size·exp(iφ). Unless it is given, φ is the constant that makes the largest one least. */
function distancesFrom(points: Complex[], size: number, givenPhase?: number): number[] {
  const distances = (phase: number): number[] => {
    const [re, im] = [size * Math.cos(phase), size * Math.sin(phase)];
    return points.map(([x, y]) => Math.sqrt((x - re) ** 2 + (y - im) ** 2));
  };
  if (givenPhase !== undefined) return distances(givenPhase);
  const sum = points.reduce(([re, im], [x, y]) => [re + x, im + y], [0, 0]);
  const mean = Math.atan2(sum[1], sum[0]);
  return distances(leastAt((phase) => Math.max(...distances(phase)), mean - 0.5, mean + 0.5, 1e-6));
}

function stopError(request: DesignRequest, power: number): number {
  if (request.type === 'refocusing') return power;
  if (request.type !== 'excitation') return 2 * power;
  return sineOf(Math.min(power, 0.5)) / Math.sin(toRadians(Math.min(request.flipDeg, 90)));
}

export function errorsIn(request: DesignRequest, band: Band, rotations: Rotation[]): number[] {
  if (band.flipDeg === 0) return rotations.map((rotation) => stopError(request, powerOf(rotation)));
  if (request.initialMagnetization) {
    const [initial, target] = [initialOf(request), targetOf(request, band)];
    return rotations.map((turn) => Math.hypot(...rotated(turn, initial).map((value, axis) => value - target[axis])));
  }
  const power = Math.sin(toRadians(band.flipDeg) / 2) ** 2;
  const sine = sineOf(power);
  // A table prescribes each band's phase, whereas a slice's constant phase is free.
  const phase = request.profile && toRadians(band.phaseDeg ?? 0);
  if (request.type === 'excitation') {
    if (!hasPhaseLimit(request, band)) return rotations.map((rotation) => sineOf(powerOf(rotation)) / sine - 1);
    return distancesFrom(rotations.map(excitationOf), sine, phase).map((distance) => distance / sine);
  }
  if (hasPhaseLimit(request, band)) return distancesFrom(rotations.map(echoOf), power, phase && 2 * phase);
  // Mz = 1 − 2|β|²
  const slope = request.type === 'refocusing' ? 1 : -2;
  return rotations.map((rotation) => slope * (powerOf(rotation) - power));
}

type Boxes = Pick<PermittedBand, 'mxy' | 'mz' | 'echo' | 'error'>;

export function permittedIn(request: DesignRequest, band: Band): Boxes {
  const isStop = band.flipDeg === 0;
  const [low, high] = within(isStop ? rippleWindow(request, band) : powerWindow(request, band), 0, 1);
  const isDistance = isStop || request.initialMagnetization || hasPhaseLimit(request, band);
  const error: Interval = [isDistance ? 0 : -band.ripple, band.ripple];
  if (request.initialMagnetization) {
    const [x, y, z] = targetOf(request, band);
    const reach = isStop ? sineOf(high) : band.ripple;
    const around = (value: number, least: number): Interval => within([value - reach, value + reach], least, 1);
    return { mxy: around(Math.hypot(x, y), 0), mz: around(z, -1), echo: [0, 1], error };
  }
  const ends = [sineOf(low), sineOf(high)];
  const mxy: Interval = [Math.min(...ends), low < 0.5 && high > 0.5 ? 1 : Math.max(...ends)];
  return { mxy, mz: [1 - 2 * high, 1 - 2 * low], echo: [low, high], error };
}
