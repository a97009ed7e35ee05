// From a candidate to a pulse on the raster that the verdict passes.
import { waveformOf } from '../../analysis/figures/stored.ts';
import { isMet, verdictOn } from '../../analysis/verdict.ts';
import type { Problem } from '../../model/problem.ts';
import type { Pulse } from '../../model/pulse.ts';
import { waveformPoints } from '../../model/request/geometry.ts';
import { isSelective } from '../../model/request/shape.ts';
import { significant } from '../../model/units.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { scaled, spend, type Allowance, type Candidate, type Pacer } from './descent.ts';
import { finalDensity, MARGIN } from './improve.ts';
import { Lagrangian } from './lagrangian.ts';
import { onTicks, padded, played, samplesPerTick, stepsOfTicks, unpadded, type Ticks } from './raster.ts';
import { fovReachMm } from './regions.ts';
import { farReachMm } from './resolution.ts';
import { durationMsOf, type Sketch } from './sketch.ts';

export interface Finish {
  /** For the shortest pulse: shares to add to its duration, one more after each try that fails. */
  spares: number[];
  /** For each try. */
  allowance: Allowance;
  /** The share of the first try that goes to lowering the energy. */
  polish: number;
}

/** Where a try starts from. */
interface Try {
  sketch: Sketch;
  price: number;
  margin: number;
  polish: number;
}

/** What a try ends with. Without a pulse, the limits never held even on the grid. */
interface Outcome {
  sketch: Sketch;
  ticks: Ticks;
  pulse?: Pulse;
}

const STEPS_PER_ROUND = 25;
const PRICE_RISE = 1.4;
const HIGHEST_PRICE = 3000;
const MOST_LACKING = 0.05;
/** A try is given up when this many rounds have not cut its least excess to `HEADWAY` of what it was. */
const PATIENCE = 6;
const HEADWAY = 0.7;
/** The raster is simulated again once the search has done this many times the work of that. */
const WORK_PER_AGREEMENT = 4;
/** The shares of the margins, on the spins and on the waveform, that may be used up. */
const MARGIN_USE = 0.6;
const ROOM_USE = 0.8;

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

/** Raises the price until the limits hold on the raster, or it gets nowhere. */
function meet(problem: Problem, { sketch, price, margin, polish }: Try, allowance: Allowance, pacer: Pacer): Outcome {
  const { request } = problem;
  const lagrangian = new Lagrangian(request, padded(request, sketch), {
    density: finalDensity(request),
    margin,
    isCoupled: true,
    reachMm: fovReachMm(request),
    goal: polish > 0 ? 'energy' : 'nothing',
    free: { gradient: isSelective(request), timing: false },
  });
  const isSmooth = isSelective(request) ? fovReachMm(request) > farReachMm(request) : !request.shortest;
  const ticks = (): Ticks => played(request, lagrangian.sketch, isSmooth);
  const isCoarse = ticks().re.length > lagrangian.sketch.re.length;
  let [agreedAt, agreeing] = [0, 0];
  const agree = (): void => {
    const before = lagrangian.work;
    if (isCoarse) lagrangian.agreeWith(stepsOfTicks(request, ticks()));
    [agreedAt, agreeing] = [lagrangian.work, lagrangian.work - before];
  };
  const spent = (): number =>
    Math.max(lagrangian.work / allowance.work, lagrangian.evaluations / allowance.evaluations);
  /** Under 1, every limit holds. */
  const overrun = (): number =>
    Math.max(lagrangian.excess / (MARGIN_USE * margin), lagrangian.hardware.overrun / ROOM_USE);
  agree();
  if (polish > 0) {
    spend(lagrangian, [price / 3, price], scaled(allowance, polish), (share) => pacer(polish * share));
    agree();
  }
  const least = [Infinity];
  let holds: boolean;
  do {
    lagrangian.round(Math.min(price * PRICE_RISE ** (least.length - 1), HIGHEST_PRICE), STEPS_PER_ROUND);
    pacer(Math.min(spent(), 1));
    least.unshift(Math.min(least[0], overrun()));
    if (overrun() < 1 || lagrangian.work - agreedAt > WORK_PER_AGREEMENT * agreeing) agree();
    holds = overrun() < 1;
  } while (!holds && spent() < 1 && !(least[0] > Math.max(2, HEADWAY * least[PATIENCE])));
  if (!holds && overrun() < 2) agree();
  const reached = { sketch: unpadded(request, lagrangian.sketch), ticks: ticks() };
  return overrun() < 2 ? { ...reached, pulse: pulseOf(problem, reached.ticks) } : reached;
}

/** A pulse that misses is still one that the hardware can play: RF and gradient are turned down until they fit. */
function playable(problem: Problem, ticks: Ticks): Pulse {
  const { request } = problem;
  const pulse = pulseOf(problem, ticks);
  const room = (limit = Infinity, reached: number | null = 0): number => Math.min(1, (0.9999 * limit) / (reached ?? 0));
  const { peakUt, energyUt2Ms, gradientMtPerM, slewTPerMPerS, stimulation } = pulse.report;
  const rf = Math.min(room(request.peakLimitUt, peakUt), Math.sqrt(room(request.energyLimitUt2Ms, energyUt2Ms)));
  const gradient = Math.min(
    room(request.gradientLimitMtPerM, gradientMtPerM),
    room(request.slewLimitTPerMPerS, slewTPerMPerS),
    room(request.stimulationLimit, stimulation),
  );
  if (isMet(pulse) || rf * gradient === 1) return pulse;
  return pulseOf(problem, {
    re: ticks.re.map((value) => rf * value),
    im: ticks.im.map((value) => rf * value),
    gradientMtPerM: ticks.gradientMtPerM.map((value) => gradient * value),
  });
}

/** Each try goes on from the last. If the verdict finds a fault between the grid's points, the margin is doubled. */
export function finish(problem: Problem, { sketch, price, cost }: Candidate, plan: Finish, pacer: Pacer): Pulse {
  const { request } = problem;
  const { spares, allowance } = plan;
  // The candidate's cost tells how much longer it must be for its last excesses to go.
  const lacking = Math.min(Math.max(Math.exp(cost) / durationMsOf(sketch) - 1, 0), MOST_LACKING);
  let next: Try = { sketch, price, margin: MARGIN, polish: request.shortest ? 0 : plan.polish };
  for (let tries = 0; ; tries++) {
    const fitted = { ...next, sketch: onTicks(request, next.sketch, spares[tries] + (tries === 0 ? lacking : 0)) };
    const paced = (share: number): void => pacer(1 - (1 - share / 2) / 2 ** tries);
    const { sketch, ticks, pulse } = withScratch(() => meet(problem, fitted, allowance, paced));
    if (pulse && isMet(pulse)) return pulse;
    if (tries + 1 === spares.length) return playable(problem, ticks);
    next = { sketch, price, margin: (pulse ? 2 : 1) * next.margin, polish: 0 };
  }
}
