// What each leg of the search looks at, and may spend.
import type { DesignRequest, Effort } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import type { Allowance } from './descent.ts';
import { finalDensity, hasOneAxis, openingPrice, type Grain } from './improve.ts';
import { farReachMm, nearReachMm } from './resolution.ts';
import type { JointTask } from './tasks.ts';

export interface Leg extends Pick<JointTask, 'improve' | 'finish'> {
  /** How many starts, or of the best candidates, run it. */
  count: number;
}

/** `early` gives a first valid pulse from the best scout. */
export type Plan = Record<'scouts' | 'heats' | 'early' | 'middle' | 'last' | 'fine', Leg>;

/** Candidates in each leg, and a factor on what each may spend. */
const EFFORTS = {
  quick: { scouts: 4, heats: 2, middle: 2, last: 2, length: 0.4 },
  normal: { scouts: 6, heats: 10, middle: 6, last: 2, length: 1 },
  thorough: { scouts: 6, heats: 42, middle: 16, last: 6, length: 2.5 },
};

/** In 10⁹ spin-steps. */
const HEAT_WORK = 0.25;
const MIDDLE_WORK = 0.6;
const LAST_WORK = 1.6;
const FINE_WORK = 1.2;
const EARLY_WORK = 0.3;
const TRY_WORK = 1.2;

/** On resonance at one B1 the search settles sooner, and normal effort needs only this share of that work. */
const ONE_AXIS_SHARE = 0.6;

const HEAT_PRICE = 10;
const FINE_PRICE = 5;
const END_PRICE = 60;

function grainsOf(request: DesignRequest): Record<'heat' | 'middle' | 'last' | 'fine', Grain> {
  const price = openingPrice(request);
  const isLine = hasOneAxis(request);
  const near = { reachMm: nearReachMm(request), fineness: isLine ? 2 : 1.6 };
  return {
    heat: { ...near, density: isLine ? 3 : 2.5, prices: [price, HEAT_PRICE] },
    middle: { ...near, density: isLine ? 4 : 3, isCoupled: !isLine, prices: [2 * price, 15] },
    last: { ...near, density: isLine ? 6 : 4, forRaster: true, isCoupled: !isLine, prices: [3 * price, 20] },
    fine: {
      reachMm: farReachMm(request),
      fineness: 3,
      density: finalDensity(request),
      forRaster: true,
      isCoupled: true,
      prices: [FINE_PRICE, END_PRICE],
    },
  };
}

export function planOf(request: DesignRequest, effort: Effort): Plan {
  const { length, ...counts } = EFFORTS[effort];
  const grains = grainsOf(request);
  const share = effort === 'normal' && hasOneAxis(request) ? ONE_AXIS_SHARE : 1;
  const allow = (gigawork: number, evaluations: number, factor = share * length): Allowance => ({
    work: 1e9 * gigawork * factor,
    evaluations: evaluations * factor,
  });
  const heat = { grain: grains.heat, allowance: allow(HEAT_WORK, 500) };
  const allowance = allow(TRY_WORK, 600, 1);
  // Without a gradient a start costs little, and matters most.
  const more = isSelective(request) ? 1 : 3;
  return {
    scouts: {
      count: counts.scouts,
      improve: { ...heat, allowance: allow(HEAT_WORK, 500, Math.min(share * length, 1)) },
    },
    heats: { count: more * counts.heats, improve: heat },
    early: {
      count: 1,
      improve: {
        grain: { ...grains.fine, density: grains.last.density, prices: [HEAT_PRICE, 2 * END_PRICE] },
        allowance: allow(EARLY_WORK, 200, 1),
      },
      finish: { allowance, polish: 0, spares: [0.03, 0.06, 0.2] },
    },
    middle: { count: more * counts.middle, improve: { grain: grains.middle, allowance: allow(MIDDLE_WORK, 1000) } },
    last: { count: more * counts.last, improve: { grain: grains.last, allowance: allow(LAST_WORK, 2500) } },
    fine: {
      count: 2,
      improve: { grain: grains.fine, allowance: allow(FINE_WORK, 1000) },
      finish: { allowance, polish: 0.4, spares: [0.0005, 0.003, 0.01, 0.03, 0.1] },
    },
  };
}
