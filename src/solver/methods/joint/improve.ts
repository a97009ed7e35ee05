// The search's two moves: opening a start, and carrying a candidate further.
import type { DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { descend, scaled, type Allowance, type Candidate, type Pacer } from './descent.ts';
import type { Setting } from './lagrangian.ts';
import { untied } from './resample.ts';
import { nearReachMm, recut, type Cut } from './resolution.ts';
import { durationMsOf, type Sketch } from './sketch.ts';
import { sketchOf, type Start } from './starts/table.ts';

/** How closely a stage looks. */
export interface Grain extends Cut {
  /** Spins for each cycle of ripple. */
  density: number;
  prices: [number, number];
  isCoupled?: boolean;
}

/** With one axis a dense grid is cheap, and leaves little between its points. */
export function hasOneAxis(request: DesignRequest): boolean {
  return isSelective(request) ? !request.spectrum && !request.b1Range : !request.b1Range;
}

export const finalDensity = (request: DesignRequest): number => (hasOneAxis(request) || !isSelective(request) ? 14 : 8);

/** The share of each window that is kept clear. */
export const MARGIN = 0.012;

/** The first price, which is as low as it can be without the pulse fading away. A low one lets it travel. */
export const openingPrice = ({ shortest, spectrum }: DesignRequest): number => (shortest ? (spectrum ? 0.5 : 0.3) : 3);

function settingOf(
  request: DesignRequest,
  sketch: Sketch,
  { density, reachMm, isCoupled }: Pick<Grain, 'density' | 'reachMm' | 'isCoupled'>,
): Setting {
  const { shortest = false, durationMs } = request;
  const isTimed = sketch.lobes.length === 1 && sketch.lobes[0].pace === 'time';
  return {
    density: isSelective(request) ? density : 1.5 * density,
    reachMm,
    isCoupled,
    margin: MARGIN,
    goal: shortest ? 'duration' : 'energy',
    longestMs: shortest || isTimed ? undefined : durationMs,
    free: { gradient: isSelective(request), timing: shortest || !isTimed },
  };
}

export function carryOn(
  request: DesignRequest,
  from: Sketch,
  grain: Grain,
  allowance: Allowance,
  pacer: Pacer,
): Candidate {
  const whole = request.gradientShape === 'optimised' ? untied(from) : from;
  const stretch = request.shortest || whole.lobes.length > 1 ? 1 : request.durationMs / durationMsOf(whole);
  const sketch = recut(request, whole, grain, stretch);
  return descend(request, sketch, settingOf(request, sketch, grain), grain.prices, allowance, pacer);
}

/** The share of a start's allowance that goes to its own form, before the gradient is set free in time. */
const OPENING_SHARE = { sweep: 0.3, oscillating: 0.1, frequency: 0 };

export function open(
  request: DesignRequest,
  start: Start,
  grain: Grain,
  allowance: Allowance,
  pacer: Pacer,
): Candidate {
  const share = OPENING_SHARE[start.kind];
  let sketch = sketchOf(request, start);
  const setting = settingOf(request, sketch, { density: grain.density, reachMm: nearReachMm(request) });
  const early = (spent: number): void => pacer(share * spent);
  const price = openingPrice(request);
  if (start.kind === 'sweep')
    sketch = descend(
      request,
      sketch,
      { ...setting, gradientLimitMtPerM: start.topMtPerM },
      [price, 3 * price],
      scaled(allowance, share),
      early,
    ).sketch;
  if (start.kind === 'oscillating') {
    const rfAlone: Setting = { ...setting, density: 2, goal: 'energy', free: { gradient: false, timing: false } };
    sketch = descend(request, sketch, rfAlone, [5, 5], scaled(allowance, share), early).sketch;
  }
  return carryOn(request, sketch, grain, scaled(allowance, 1 - share), (spent) => pacer(share + (1 - share) * spent));
}
