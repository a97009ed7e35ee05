// The starts that a request is given. They are a fixed list, spread evenly over each family's choices.
import { phaseToleranceDegOf } from '../../../model/limits/phase-tolerance.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { isSelective } from '../../../model/request/shape.ts';
import { hzPerUt } from '../../../model/units.ts';
import { tickMsOf } from '../raster.ts';
import { bandReachMm, centresMm, isEven, rowsOf } from '../regions.ts';
import { nearReachMm } from '../resolution.ts';
import type { Sketch } from '../sketch.ts';
import { flipOf, resolvingMs, sliceCycles, tippedRows, turningMs } from './needs.ts';
import { oscillating, overheadMs, type Oscillation } from './oscillating.ts';
import { singleSweep, type BandShape, type Sweep } from './single-sweep.ts';
import { areaOfCycles } from './slice.ts';
import { sweptFrequency, type FrequencySweep } from './swept-frequency.ts';
import { shortestLobeMs } from './trapezoid.ts';

export type Start = Sweep | Oscillation | FrequencySweep;

/** A slice's main lobe lies up to this far from the middle of k, as a share of its span. */
const FARTHEST_PLACE = 0.4;
/** Steps for each cycle of precession. */
const SWEEP_FINENESS = 1.5;
const LOBE_FINENESS = 1.3;
/** The most that a spin of the outer band may precess in a tick. */
const CYCLES_PER_TICK = 0.5;
/** For each cycle of the beat between the outermost rows. */
const FEWEST_LOBES_PER_BEAT = 0.7;

export function sketchOf(request: DesignRequest, start: Start): Sketch {
  if (start.kind === 'sweep') return singleSweep(request, start);
  return start.kind === 'oscillating' ? oscillating(request, start) : sweptFrequency(request, start);
}

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

/** Gives one number after another from 0 to 1. Over the indices, each is spread evenly, and unrelated to the others. */
function choicesOf(index: number): () => number {
  let axis = 0;
  return () =>
    (0.5 + index * Math.sqrt(PRIMES[axis % PRIMES.length] * (1 + 58 * Math.floor(axis++ / PRIMES.length)))) % 1;
}

const between = (low: number, high: number, share: number): number => low * (high / low) ** share;

/** Schroeder's phases, which keep the peak of the bands' sum low. */
const spreadPhases = (count: number): number[] =>
  Array.from({ length: count }, (_, k) => (Math.PI * (k - (count - 1) / 2) ** 2) / count);

function sweepStart(request: DesignRequest, index: number): Sweep {
  const choose = choicesOf(index);
  const count = centresMm(request).length;
  const isFlat = phaseToleranceDegOf(request) !== undefined;
  const cycles = sliceCycles(request) * between(0.8, 1.3, choose());
  const isPlain =
    count === 1 && !request.b1Range ? index % 3 !== 2 : isFlat ? index % 3 !== 2 || count > 6 : index % 6 === 5;
  const real = isPlain && isEven(request);
  const place = isFlat ? 0 : FARTHEST_PLACE * choose() * (request.type === 'saturation' ? -1 : 1);
  const chirp = isFlat || real ? 0 : (request.b1Range ? 3 : 1) * cycles * choose();
  const alternates = request.type !== 'excitation' && choose() < 0.5;
  const bands = spreadPhases(count).map((spread, k): BandShape => {
    const side = alternates && k % 2 ? -1 : 1;
    const phase = isPlain ? 0 : index % 2 ? 2 * Math.PI * choose() : spread;
    return { phase, place: real ? place : side * place, chirp };
  });
  const reachMm = bandReachMm(request);
  const steps = Math.max(32, (SWEEP_FINENESS * cycles * (nearReachMm(request) + reachMm)) / request.sliceMm);
  // Above this gradient the raster could not follow the outer bands.
  const followedMtPerM = (1000 * CYCLES_PER_TICK) / (hzPerUt(request.nucleus) * tickMsOf(request) * reachMm);
  const topMtPerM = Math.min(request.gradientLimitMtPerM ?? Infinity, followedMtPerM);
  return {
    kind: 'sweep',
    cycles,
    steps: 2 * Math.ceil(steps / 2),
    bands,
    real,
    mirrored: real && isFlat && request.type === 'refocusing',
    topMtPerM,
  };
}

const MOST_LOBES = 64;

const GOLDEN = (Math.sqrt(5) - 1) / 2;

function oscillatingStart(request: DesignRequest, index: number, reachedMs?: number): Oscillation {
  const { shortest, gradientShape, type } = request;
  const flyback = gradientShape === 'flyback';
  const nominal = sliceCycles(request);
  const bands = centresMm(request).length;
  const guessMs = Math.max(0.7 * resolvingMs(request), turningMs(request, 1.5 * Math.sqrt(bands) * flipOf(request)));
  const aimMs = shortest ? (reachedMs ? 1.15 * reachedMs : guessMs) : request.durationMs;
  const leastMs = (lobes: number, cycles: number): number =>
    lobes * shortestLobeMs(request, areaOfCycles(request, cycles)) + overheadMs(request, { lobes, cycles, flyback });
  // An echo's phase is flat only if the lobes end as far past the centre of k as they began before it.
  const isOddOnly = !flyback && type === 'refocusing' && phaseToleranceDegOf(request) !== undefined;
  const counts = Array.from({ length: MOST_LOBES }, (_, k) => k + 1).filter(
    (lobes) =>
      (lobes <= (shortest ? 3 : 1) || leastMs(lobes, 0.9 * nominal) <= aimMs) && !(isOddOnly && lobes % 2 === 0),
  );
  // Lobes that come less often than the rows differ in frequency cannot tell them apart, so most starts have more.
  const edges = rowsOf(request).flatMap(({ from, to }) => [from, to]);
  const fewest = (FEWEST_LOBES_PER_BEAT * aimMs * (Math.max(...edges) - Math.min(...edges))) / 1000;
  const likely = counts.filter((lobes, k) => lobes >= fewest || k >= 0.6 * (counts.length - 1));
  const choose = choicesOf(index);
  // The fewer lobes, the more one more matters.
  const share = (between(1, 3, (0.5 + GOLDEN * index) % 1) - 1) / 2;
  const lobes = likely[Math.floor(share * likely.length)];
  let cycles = nominal * between(0.95, 1.4, choose());
  while (!shortest && leastMs(lobes, cycles) > aimMs && cycles > 0.05) cycles *= 0.97;
  const spanMm = nearReachMm(request) + bandReachMm(request) - request.sliceMm;
  return {
    kind: 'oscillating',
    lobes,
    cycles,
    durationMs: shortest ? Math.max(aimMs * between(0.9, 1.3, choose()), leastMs(lobes, cycles)) : aimMs,
    stepsPerLobe: Math.max(12, (LOBE_FINENESS * cycles * spanMm) / request.sliceMm),
    flyback,
    bandPhases: spreadPhases(bands),
    rowPhase: 2 * Math.PI * choose(),
  };
}

function frequencyStart(request: DesignRequest, index: number): FrequencySweep {
  const choose = choicesOf(index);
  const rows = tippedRows(request);
  const [from, to] = [Math.min(...rows.map((row) => row.from)), Math.max(...rows.map((row) => row.to))];
  const { min = 1, max = 1 } = request.b1Range ?? {};
  const wanted = (between(1, 3.5, choose()) * Math.max(flipOf(request), 1) * Math.sqrt(max / min)) / min;
  const spanMs = turningMs(request, 1.3 * wanted * (1 + ((to - from) * turningMs(request, Math.PI)) / 2000));
  const durationMs = request.shortest
    ? Math.max(spanMs, resolvingMs(request)) || request.durationMs
    : request.durationMs;
  const turn = wanted * Math.sqrt(1 + ((to - from) * durationMs) / 4000);
  const sweepHz = between(0.5, 2, choose()) * (to - from + (500 * turn) / Math.PI / durationMs);
  const farthestHz = Math.max(sweepHz / 2, ...rowsOf(request).flatMap((row) => [Math.abs(row.from), Math.abs(row.to)]));
  const wildness = 2 * choose() ** 2;
  return {
    kind: 'frequency',
    durationMs,
    steps: Math.min(2000, 32 + (5 * farthestHz * durationMs) / 1000),
    turn,
    order: between(1.5, 8, choose()),
    centreHz: (from + to) / 2,
    sweepHz,
    wander: Array.from({ length: 6 }, () => wildness * (2 * choose() - 1)),
  };
}

/** Which of the endless list of starts are wanted, and how short a pulse those before them reached. */
export interface Wave {
  first: number;
  count: number;
  reachedMs?: number;
}

export function startsOf(request: DesignRequest, { first, count, reachedMs }: Wave): Start[] {
  const isOnResonance = rowsOf(request).every(({ from, to }) => from === 0 && to === 0);
  const startAt = (index: number): Start => {
    if (!isSelective(request)) return frequencyStart(request, index);
    if (resolvingMs(request) > 0) return oscillatingStart(request, index, reachedMs);
    if (isOnResonance) return sweepStart(request, index);
    return index % 2 ? oscillatingStart(request, index >> 1, reachedMs) : sweepStart(request, index >> 1);
  };
  return Array.from({ length: count }, (_, k) => startAt(first + k));
}
