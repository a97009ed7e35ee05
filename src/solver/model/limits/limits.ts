// A request as limits on the Cayley-Klein parameters.
import { bandsOf, designIsodelayFraction, type Band, type Interval } from '../request/geometry.ts';
import type { DesignRequest } from '../request/schema.ts';
import { toRadians } from '../units.ts';
import { missForm } from './initial-magnetization.ts';
import type { Descent } from './rule.ts';
import { descentsOf, windowsOf } from './table.ts';

/**
 * What a limit bounds, after α and β have been turned back by `precession` and `betaPhase`:
 * - `alpha`, `beta`: |α − size| ≤ radius, or the same for β;
 * - `transverse`: |2βα* − size| ≤ radius;
 * - `miss`: |form·(Re α, Im α, Re β, Im β)| ≤ radius, half the distance from a target magnetization;
 * - `power-below`, `power-above`: |β|² ≤ size or |β|² ≥ size. The radius only sets the scale of an excess;
 * - `rise`: along its `descent`, no crest is more than `size` above an earlier valley.
 */
export type Quantity = 'alpha' | 'beta' | 'transverse' | 'miss' | 'power-below' | 'power-above' | 'rise';

/** Holds at every frequency of its interval, in cycles. */
export interface Limit extends Interval {
  quantity: Quantity;
  size: number;
  radius: number;
  b1Scale: number;
  /** β is multiplied by exp(i·betaPhase) and α by exp(−iπ·cycles·precession). Absent when phase plays no part. */
  betaPhase?: (cycles: number) => number;
  precession: number;
  form?: Float64Array;
  descent?: Descent;
  /** True if a B1 range does not apply to it. */
  isNominal?: boolean;
}

export interface LimitOptions {
  /** The paper's table: ripples alone, with a β limit for refocusing that is twice as tight as the ripple needs. */
  paper?: boolean;
  /** The phase that the pass band must have on top of the linear one. */
  extraPhase?: (cycles: number) => number;
}

type Shape = Pick<Limit, 'quantity' | 'size' | 'radius' | 'betaPhase' | 'form' | 'descent'>;

/** Lowest and highest |β|². */
type Window = [low: number, high: number];

const powerAt = (flip: number): number => Math.sin(Math.min(Math.max(flip, 0), Math.PI) / 2) ** 2;

/** The |β|² that a band's ripple allows. */
export function rippleWindow(request: DesignRequest, { flipDeg, ripple }: Pick<Band, 'flipDeg' | 'ripple'>): Window {
  const flip = toRadians(flipDeg);
  if (request.type !== 'excitation') {
    const half = request.type === 'refocusing' ? ripple : ripple / 2;
    return [powerAt(flip) - half, powerAt(flip) + half];
  }
  if (flipDeg === 0) return [0, powerAt(Math.asin(ripple * Math.sin(toRadians(Math.min(request.flipDeg, 90)))))];
  const low = powerAt(Math.asin((1 - ripple) * Math.sin(flip)));
  const top = (1 + ripple) * Math.sin(flip);
  const high = top < 1 ? powerAt(Math.asin(top)) : 1 - low;
  return flipDeg > 90 ? [1 - high, 1 - low] : [low, high];
}

function toleranceWindow({ flipToleranceDeg = 360 }: DesignRequest, band: Band): Window {
  return [powerAt(toRadians(band.flipDeg - flipToleranceDeg)), powerAt(toRadians(band.flipDeg + flipToleranceDeg))];
}

/** The |β|² that a pass band's ripple and the flip tolerance both allow. */
export function powerWindow(request: DesignRequest, band: Band): Window {
  const [ripple, tolerance] = [rippleWindow(request, band), toleranceWindow(request, band)];
  return [Math.max(ripple[0], tolerance[0]), Math.min(ripple[1], tolerance[1])];
}

function powerShapes([low, high]: Window): Shape[] {
  if (low <= 0 && high >= 1) return [];
  if (high >= 1) return [{ quantity: 'alpha', size: 0, radius: Math.sqrt(1 - low) }];
  if (low <= 0) return [{ quantity: 'beta', size: 0, radius: Math.sqrt(high) }];
  const radius = (high - low) / 2;
  return [
    { quantity: 'power-above', size: low, radius },
    { quantity: 'power-below', size: high, radius },
  ];
}

/** A symmetric β is real, so a window on |β|² is an interval of β. No pulse exceeds 1, so an open top is centred there. */
function realBetaShape(window: Window, betaPhase: Shape['betaPhase']): Shape {
  const low = Math.sqrt(Math.max(window[0], 0));
  const high = window[1] < 1 ? Math.sqrt(window[1]) : 2 - low;
  return { quantity: 'beta', size: (low + high) / 2, radius: (high - low) / 2, betaPhase };
}

function passShapes(request: DesignRequest, band: Band, { paper, extraPhase }: LimitOptions): Shape[] {
  const flip = toRadians(band.flipDeg);
  const phase = toRadians(band.phaseDeg ?? 0);
  const skew = Math.PI * (2 * designIsodelayFraction(request) - 1);
  if (request.initialMagnetization) {
    const form = missForm(request.initialMagnetization, flip, phase);
    return [{ quantity: 'miss', size: 0, radius: band.ripple / 2, form, betaPhase: (cycles) => skew * cycles }];
  }
  const window = powerWindow(request, band);
  if (band.phaseDeg === undefined && !extraPhase) return powerShapes(window);

  const betaPhase = (cycles: number): number => skew * cycles - phase - (extraPhase?.(cycles) ?? 0);

  if (request.type === 'excitation') {
    const disc: Shape = {
      quantity: 'transverse',
      size: Math.sin(flip),
      radius: band.ripple * Math.sin(flip),
      betaPhase,
    };
    // Mxy alone does not tell the two sides of the equator apart.
    const side: Shape[] = window[0] > 0.5 ? [{ quantity: 'power-above', size: 0.5, radius: band.ripple }] : [];
    return [disc, ...side, ...powerShapes(toleranceWindow(request, band))];
  }
  if (request.type !== 'refocusing') return [realBetaShape(window, betaPhase)];
  const [size, radius] = [Math.sin(flip / 2), paper ? (1 - Math.sqrt(1 - band.ripple)) / 2 : band.ripple / 2];
  const [low, high] = toleranceWindow(request, band);
  const [least, most] = [Math.max(size - radius, 0) ** 2, Math.min(size + radius, 1) ** 2];
  if (low <= least && high >= most) return [{ quantity: 'beta', size, radius, betaPhase }];
  // A limit on |α| instead would let α wind about zero, into pulses of whole extra turns and many times the energy.
  return [realBetaShape([Math.max(low, least), Math.min(high, most)], betaPhase)];
}

/** Every limit has the same fields in the same order, which keeps the code that reads them fast. */
function limitOn({ from, to }: Interval, shape: Shape, isNominal: boolean): Limit {
  const { quantity, size, radius, betaPhase, form, descent } = shape;
  return { from, to, quantity, size, radius, b1Scale: 1, betaPhase, precession: 1, form, descent, isNominal };
}

function ruleLimits(request: DesignRequest): Limit[] {
  const windows = windowsOf(request).flatMap(({ low, high, scale: radius, ...interval }) => [
    ...(low > 0 ? [limitOn(interval, { quantity: 'power-above', size: low, radius }, true)] : []),
    ...(high < 1 ? [limitOn(interval, { quantity: 'power-below', size: high, radius }, true)] : []),
  ]);
  const rises = descentsOf(request).map((descent) => {
    const { start, end, rise } = descent;
    const interval = { from: Math.min(start, end), to: Math.max(start, end) };
    return limitOn(interval, { quantity: 'rise', size: rise, radius: rise, descent }, true);
  });
  return [...windows, ...rises];
}

export function limitsOf(request: DesignRequest, options: LimitOptions = {}): Limit[] {
  const ripples = bandsOf(request).flatMap((band) => {
    const shapes = band.flipDeg > 0 ? passShapes(request, band, options) : powerShapes(rippleWindow(request, band));
    return shapes.map((shape) => limitOn(band, shape, false));
  });
  return options.paper ? ripples : [...ripples, ...ruleLimits(request)];
}
