// From a candidate to a pulse on the raster that the verdict passes.
import { waveformOf } from '../../analysis/figures/stored.ts';
import { isMet, verdictOn } from '../../analysis/verdict.ts';
import type { Problem } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import { waveformPoints } from '../../model/request/geometry.ts';
import { MAX_WAVEFORM_POINTS, type DesignRequest } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { significant } from '../../model/units.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { scaled, spend, type Allowance, type Candidate, type Pacer } from './descent.ts';
import { hasOneAxis, MARGIN } from './improve.ts';
import { Lagrangian } from './lagrangian.ts';
import { onTicks, played, samplesPerTick, stepsOfTicks, tickMsOf, type Ticks } from './raster.ts';
import { fovReachMm } from './regions.ts';
import { nearReachMm, stepCounts } from './resolution.ts';
import { durationMsOf, type Sketch } from './sketch.ts';

export interface Finish {
  /** For the shortest pulse: shares to add to the candidate's duration, tried in turn. */
  spares: number[];
  /** For each try. */
  allowance: Allowance;
  /** The share of it that first goes to lowering the energy. */
  polish: number;
}

const STEPS_PER_ROUND = 25;
const PRICE_RISE = 1.3;
const HIGHEST_PRICE = 3000;
const FINENESS = 3;
const DENSITY_ON_MANY_AXES = 9;

function pulseOf({ asked, request, notes }: Problem, ticks: Ticks): Pulse {
  const held = samplesPerTick(request);
  const points = request.shortest ? held * ticks.re.length : waveformPoints(request);
  const spread = (values: Float64Array, scale: number): Float64Array =>
    Float64Array.from({ length: points }, (_, j) => scale * (values[Math.floor(j / held)] ?? 0) + 0);
  const timed = { ...request, durationMs: significant((points * request.rasterUs) / 1000, 12) };
  const gradient = isSelective(request) ? Array.from(spread(ticks.gradientMtPerM, 1)) : undefined;
  const sized =
    request.profile || gradient
      ? timed
      : { ...timed, timeBandwidth: (request.timeBandwidth * timed.durationMs) / request.durationMs };
  const waveform = waveformOf(sized, { re: spread(ticks.re, 1 / held), im: spread(ticks.im, 1 / held) }, gradient);
  return verdictOn(
    { request: sized, waveform, optimalityGap: null, rankError: null, provenInfeasible: false, notes },
    asked,
    [],
  );
}

/** Raises the price until the limits hold on the raster, or the allowance ends. */
function meet(
  problem: Problem,
  sketch: Sketch,
  firstPrice: number,
  { allowance, polish }: Finish,
  pacer: Pacer,
): Pulse {
  const { request } = problem;
  const margin = MARGIN;
  const lagrangian = new Lagrangian(request, sketch, {
    density: hasOneAxis(request) || !isSelective(request) ? 16 : DENSITY_ON_MANY_AXES,
    margin,
    reachMm: fovReachMm(request),
    goal: request.shortest || polish === 0 ? 'nothing' : 'energy',
    free: { gradient: isSelective(request), timing: false },
  });
  const ticks = (): Ticks => played(request, lagrangian.sketch);
  const isCoarse = ticks().re.length > sketch.re.length;
  const agree = (): void => (isCoarse ? lagrangian.agreeWith(stepsOfTicks(request, ticks())) : undefined);
  const spent = (): number =>
    Math.max(lagrangian.work / allowance.work, lagrangian.evaluations / allowance.evaluations);
  agree();
  let price = firstPrice;
  if (!request.shortest && polish > 0) {
    spend(lagrangian, [price, (price *= 3)], scaled(allowance, polish), (share) => pacer(polish * share));
    agree();
  }
  let tolerated = 0.6 * margin;
  const holds = (): boolean => lagrangian.excess < tolerated && lagrangian.hardware.overrun < 0.7;
  do {
    lagrangian.round(price, STEPS_PER_ROUND);
    pacer(Math.min(spent(), 1));
    price = Math.min(PRICE_RISE * price, HIGHEST_PRICE);
    if (holds()) agree();
    if (!holds()) continue;
    const pulse = pulseOf(problem, ticks());
    if (isMet(pulse)) return pulse;
    tolerated = Math.min(tolerated, lagrangian.excess) - 0.1 * margin;
  } while (spent() < 1);
  return pulseOf(problem, ticks());
}

function tickCount(request: DesignRequest, sketch: Sketch, spare: number): number {
  const held = samplesPerTick(request);
  if (!request.shortest) return Math.floor(waveformPoints(request) / held);
  const wanted = Math.ceil(((1 + spare) * durationMsOf(sketch)) / tickMsOf(request)) + (isSelective(request) ? 1 : 0);
  return Math.min(Math.max(wanted + (sketch.mirrored ? wanted % 2 : 0), 8), Math.floor(MAX_WAVEFORM_POINTS / held));
}

export function finish(problem: Problem, { sketch, price }: Candidate, plan: Finish, pacer: Pacer): Pulse {
  const { request } = problem;
  const spares = request.shortest ? plan.spares : [0];
  const counts = stepCounts(request, sketch, Math.min(fovReachMm(request), 2 * nearReachMm(request)), FINENESS);
  for (let tries = 1; ; tries++) {
    const fitted = onTicks(request, sketch, tickCount(request, sketch, spares[tries - 1]), counts);
    const pulse = withScratch(() =>
      meet(problem, fitted, price, plan, (share) => pacer(1 - (1 - share / 2) / 2 ** (tries - 1))),
    );
    if (isMet(pulse) || tries === spares.length) return pulse;
  }
}
