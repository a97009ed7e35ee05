// Where a request's bands lie. A cycle is frequency × duration.
import type { Interval } from '../../numerics/interval.ts';
import { hzPerUt, ppmToHz, significant } from '../units.ts';
import type { DesignRequest, ProfileBand } from './schema.ts';
import { DEFAULT_FOV_MM } from './shape.ts';

export type { Interval };

/** A stretch of frequencies with one aim. A stop band has a flip of 0. */
export interface Band extends Interval {
  flipDeg: number;
  ripple: number;
  /** Present when the band's phase is prescribed. */
  phaseDeg?: number;
}

/** Transition width × duration that an equiripple filter needs (Herrmann, Rabiner and Chan's fit). */
export function dInfinity(passRipple: number, stopRipple: number): number {
  const p = Math.log10(passRipple);
  const s = Math.log10(stopRipple);
  return (5.309e-3 * p * p + 7.114e-2 * p - 0.4761) * s - 2.66e-3 * p * p - 0.5941 * p - 0.4278;
}

export function hzToCycles({ durationMs }: Pick<DesignRequest, 'durationMs'>, hz: number): number {
  return (hz * durationMs) / 1000;
}

export function cyclesToHz({ durationMs }: Pick<DesignRequest, 'durationMs'>, cycles: number): number {
  return (cycles * 1000) / durationMs;
}

/** The constant gradient that gives the slice. Under any other, it only sets the unit in which cycles stand for positions. */
export function sliceGradientMtPerM(request: DesignRequest): number {
  return cyclesToHz(request, request.timeBandwidth) / (hzPerUt(request.nucleus) * request.sliceMm);
}

/** Under a gradient of any shape, the slice is `timeBandwidth` cycles thick. */
export function mmPerCycle({ sliceMm, timeBandwidth }: DesignRequest): number {
  return sliceMm / timeBandwidth;
}

export function waveformPoints({ durationMs, rasterUs }: Pick<DesignRequest, 'durationMs' | 'rasterUs'>): number {
  return Math.round((1000 * durationMs) / rasterUs);
}

/** The least duration on the raster that is no shorter than `durationMs`. */
export function durationOnRaster({ rasterUs }: Pick<DesignRequest, 'rasterUs'>, durationMs: number): number {
  return significant((Math.ceil((1000 * durationMs) / rasterUs - 1e-9) * rasterUs) / 1000, 12);
}

/** The peak limit in radians a sample, for `count` samples over the request's duration. */
export function peakLimitOf({ peakLimitUt, nucleus, durationMs }: DesignRequest, count: number): number | undefined {
  return peakLimitUt && (2e-3 * Math.PI * peakLimitUt * hzPerUt(nucleus) * durationMs) / count;
}

export function isMultiband({ bands }: DesignRequest): boolean {
  return (bands?.count ?? 1) > 1;
}

/** The slices' centres in cycles, from the lowest up. */
export function sliceCentres(request: DesignRequest): number[] {
  const { count = 1, separationMm = 0 } = request.bands ?? {};
  const spacing = (separationMm / request.sliceMm) * request.timeBandwidth;
  return Array.from(
    { length: count },
    (_, k) => (k - (count - 1) / 2) * spacing + hzToCycles(request, request.offsetHz),
  );
}

/** A table row's range in Hz, before any offset. */
export function rowRangeHz(
  row: ProfileBand,
  { fieldT = 0, nucleus }: Pick<DesignRequest, 'fieldT' | 'nucleus'>,
): Interval {
  const first = row.fromHz ?? ppmToHz(row.fromPpm ?? 0, fieldT, nucleus);
  const second = row.toHz ?? ppmToHz(row.toPpm ?? 0, fieldT, nucleus);
  return { from: Math.min(first, second), to: Math.max(first, second) };
}

function tableBands(request: DesignRequest, rows: ProfileBand[]): Band[] {
  return rows
    .map((row) => {
      const { from, to } = rowRangeHz(row, request);
      return {
        from: hzToCycles(request, from + request.offsetHz),
        to: hzToCycles(request, to + request.offsetHz),
        flipDeg: row.flipDeg,
        ripple: row.ripple ?? (row.flipDeg > 0 ? request.passRipple : request.stopRipple),
        phaseDeg: row.phaseDeg ?? (request.phase === 'linear' ? 0 : undefined),
      };
    })
    .sort((first, second) => first.from - second.from);
}

function sliceBands(request: DesignRequest): Band[] {
  const inner = (Math.max(0, 1 - request.transitionFraction) * request.timeBandwidth) / 2;
  const outer = ((1 + request.transitionFraction) * request.timeBandwidth) / 2;
  const stop = { flipDeg: 0, ripple: request.stopRipple };
  const bands: Band[] = [];
  let from = -Infinity;
  sliceCentres(request).forEach((centre, k) => {
    if (from <= centre - outer) bands.push({ from, to: centre - outer, ...stop });
    bands.push({
      from: centre - inner,
      to: centre + inner,
      flipDeg: request.flipDeg,
      ripple: request.passRipple,
      phaseDeg: request.phase === 'linear' ? (request.bands?.phasesDeg?.[k] ?? 0) : undefined,
    });
    from = centre + outer;
  });
  return [...bands, { from, to: Infinity, ...stop }];
}

/** A row of a request's spectrum, in Hz. A row of 0° is left alone at every position. */
export type SpectralRow = Omit<Band, 'phaseDeg'>;

/** The frequencies at which the slice must hold. */
export function spectrumRowsOf(request: DesignRequest): SpectralRow[] {
  const { spectrum = [{ fromHz: 0, toHz: 0, flipDeg: request.flipDeg }], passRipple, stopRipple } = request;
  return spectrum.map((row) => ({
    ...rowRangeHz(row, request),
    flipDeg: row.flipDeg,
    ripple: row.ripple ?? (row.flipDeg > 0 ? passRipple : stopRipple),
  }));
}

/** Every band in cycles, from the lowest up. The outer stop bands of a slice are unbounded. */
export function bandsOf(request: DesignRequest): Band[] {
  return request.profile ? tableBands(request, request.profile) : sliceBands(request);
}

export function passBandsOf(request: DesignRequest): Band[] {
  return bandsOf(request).filter((band) => band.flipDeg > 0);
}

/** From the lowest finite band edge to the highest, in cycles. */
export function extentOf(request: DesignRequest): Interval {
  const edges = bandsOf(request)
    .flatMap(({ from, to }) => [from, to])
    .filter(Number.isFinite);
  return { from: Math.min(...edges), to: Math.max(...edges) };
}

/** The farthest band edge from 0 Hz, in cycles. */
export function reachOf(request: DesignRequest): number {
  const { from, to } = extentOf(request);
  return Math.max(-from, to);
}

/** The isodelay that a phase limit refers to, as a fraction of the duration. */
export function designIsodelayFraction(request: DesignRequest): number {
  if (request.isodelayFraction !== undefined) return request.isodelayFraction;
  const excitesFromRest = request.type === 'excitation' && !request.initialMagnetization && !request.refocusedBy;
  return excitesFromRest ? (request.samples + 1) / (2 * request.samples) : 0.5;
}

/** The row with the largest flip. A slice's profile and timing are given in its middle. */
export function mainRowOf(request: DesignRequest): SpectralRow {
  return spectrumRowsOf(request).reduce((best, row) => (row.flipDeg > best.flipDeg ? row : best));
}

export function mainFrequencyHz(request: DesignRequest): number {
  const { from, to } = mainRowOf(request);
  return (from + to) / 2;
}

/** Where a designed gradient's stop band ends, in cycles. */
export function fovEdgeOf(request: DesignRequest): number {
  return (request.fovMm ?? DEFAULT_FOV_MM) / 2 / mmPerCycle(request);
}
