// Bands that lie far apart are each an envelope on its own carrier. The unknowns then follow the bands, and the empty
// space between them costs only simulation.
import { isMultiband, sliceCentres } from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { onCarriers, splineBasis, type Basis } from './refinement/basis.ts';

const ORDER = 6;
/** Pieces for each cycle from a band's centre to its stop band, and besides. */
const PIECES_PER_CYCLE = 3;
const SPARE_PIECES = 8;
/** How far the pieces go from even spacing towards a cosine's, which shortens them at the ends. */
const MOST_GRADING = 0.8;
/** The shortest piece holds this many beats of neighbouring carriers, or it could not tell them apart. */
const LEAST_BEATS = 1.5;

/** When each sample is played, from 0 to 1 with the gradient's area, and how strongly. */
export interface Clock {
  times: Float64Array;
  gains: Float64Array;
}

/** Amplitude runs with the gradient's strength, so that VERSE keeps a spline's shape smooth. */
export function clockOf(turns: Float64Array): Clock {
  const total = turns.reduce((sum, turn) => sum + turn, 0);
  let elapsed = 0;
  return {
    times: turns.map((turn) => ((elapsed += turn) - turn / 2) / total),
    gains: turns.map((turn) => (turn * turns.length) / total),
  };
}

/** A narrow transition needs sharp features at the pulse's ends. */
function gradedBreaks(pieces: number, shortest: number): number[] {
  const cosine = (k: number): number => (1 - Math.cos((Math.PI * k) / pieces)) / 2;
  const share = Math.min(MOST_GRADING, Math.max(0, (1 / pieces - shortest) / (1 / pieces - cosine(1))));
  return Array.from({ length: pieces + 1 }, (_, k) => ((1 - share) * k) / pieces + share * cosine(k));
}

export function piecesPerBand({ timeBandwidth, transitionFraction }: DesignRequest): number {
  return Math.ceil((PIECES_PER_CYCLE * (1 + transitionFraction) * timeBandwidth) / 2 + SPARE_PIECES);
}

export interface BandOptions {
  real: boolean;
  /** Adds the next carrier on each side, where the samples reach it. These cancel mixing products and flatten beats. */
  guarded: boolean;
}

/** Nothing is returned unless the bands lie far enough apart for it. */
export function bandBasis(request: DesignRequest, clock: Clock, { real, guarded }: BandOptions): Basis | undefined {
  if (!isMultiband(request)) return undefined;
  const centres = sliceCentres(request);
  const spacing = centres[1] - centres[0];
  const pieces = piecesPerBand(request);
  if (spacing < pieces + ORDER) return undefined;
  const nyquist = clock.times.length / 2 / clock.gains.reduce((most, gain) => Math.max(most, gain));
  const guards = [centres[0] - spacing, centres[0] + centres.length * spacing].filter(
    (cycles) => guarded && Math.abs(cycles) + spacing / 2 < nyquist,
  );
  const envelope = splineBasis(clock.times, gradedBreaks(pieces, LEAST_BEATS / spacing), ORDER, !real);
  return onCarriers(envelope, [...centres, ...guards], clock.times, clock.gains);
}
