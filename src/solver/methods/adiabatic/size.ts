// Chooses a family's order, sweep and amplitude by simulation.
import { b1ScalesOf } from '../../model/limits/b1-scales.ts';
import { rippleWindow } from '../../model/limits/limits.ts';
import { powerAtHeight } from '../../model/limits/thickness.ts';
import { bandsOf, passBandsOf, peakLimitOf, waveformPoints } from '../../model/request/geometry.ts';
import type { DesignRequest, Family } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import { energyOf } from '../../numerics/complex.ts';
import { leastAmplitude, powersOf, passTest, type Grid, type Shape } from './amplitude.ts';
import { FORMS, sampledForm, sweptShape } from './families.ts';

export interface Sized {
  order?: number;
  /** The largest offset of the sweep, in cycles. */
  sweep: number;
  shape: Shape;
  amplitude: number;
  /** Whether the pass bands hold, and the stop bands. If not, this is the nearest try. */
  holds: boolean;
}

const COARSE: Grid = { amplitudeStep: 1.02, pointsPerCycle: 3 };
export const FINE: Grid = { amplitudeStep: 1.004, pointsPerCycle: 12 };
const SWEEP_STEP = 1.25;
/** Energy rises with the sweep past its best, so the search ends at this many times the best so far. */
const PAST_BEST = 2.5;
/** A sweep and a peak that turn this many cycles in a dwell are past what the raster can follow. */
const MOST_CYCLES_A_DWELL = 0.25;
/** Of stop band that is tried beside each edge. The verdict covers the rest. */
const STOP_CYCLES = 12;

function centreOf(request: DesignRequest): { centre: number; half: number } {
  const bands = passBandsOf(request);
  const [from, to] = [bands[0].from, bands[bands.length - 1].to];
  return { centre: (from + to) / 2, half: (to - from) / 2 };
}

function shapeOf(request: DesignRequest, order: number | undefined, sweep: number, points: number): Shape {
  const sampled = sampledForm(FORMS[request.method as Family].formOf(order ?? 0, request.flipDeg), points);
  return { ...sweptShape(sampled, sweep, centreOf(request).centre), gradient: sampled.gradient };
}

function stopBandsHold(request: DesignRequest, shape: Shape, amplitude: number): boolean {
  return bandsOf(request)
    .filter(({ flipDeg }) => flipDeg === 0)
    .every((band) => {
      const from = Number.isFinite(band.from) ? band.from : band.to - STOP_CYCLES;
      const width = Number.isFinite(band.to) ? band.to - from : STOP_CYCLES;
      const steps = Math.ceil(6 * width);
      const cycles = Array.from({ length: steps + 1 }, (_, k) => from + (width * k) / (steps || 1));
      const most = rippleWindow(request, { ...band, ripple: 0.9 * band.ripple })[1];
      return b1ScalesOf(request, 9).every((scale) => Math.max(...powersOf(shape, scale * amplitude, cycles)) <= most);
    });
}

/** A try at one sweep. Amplitudes that would cost more than `mostEnergy` are not looked at. */
function sizedAt(request: DesignRequest, order: number | undefined, sweep: number, mostEnergy = Infinity): Sized {
  const { centre } = centreOf(request);
  const points = Math.min(waveformPoints(request), 4 * Math.ceil(50 + 2 * (sweep + 2 * Math.abs(centre))));
  const shape = shapeOf(request, order, sweep, points);
  const first = toRadians(Math.max(request.flipDeg, 90)) / (request.b1Range?.min ?? 1) / 2;
  const last = Math.min(
    Math.sqrt((mostEnergy * points) / energyOf(shape)),
    (2 * Math.PI * MOST_CYCLES_A_DWELL * points) / (request.b1Range?.max ?? 1),
  );
  const amplitude = leastAmplitude(request, passTest(request, shape, COARSE), [first, last], COARSE);
  if (amplitude) return { order, sweep, shape, amplitude, holds: stopBandsHold(request, shape, amplitude) };
  // An amplitude at which this sweep is usually adiabatic.
  return { order, sweep, shape, amplitude: (8 * Math.sqrt(sweep + 1)) / (request.b1Range?.min ?? 1), holds: false };
}

export const energyAt = ({ shape, amplitude }: Sized): number => (amplitude ** 2 * energyOf(shape)) / shape.re.length;

/** First that which holds, then the less peak above the limit, then the less energy. */
function isBetter(request: DesignRequest, tried: Sized, best?: Sized): boolean {
  if (!best || tried.holds !== best.holds) return !best || tried.holds;
  const limit = peakLimitOf(request, 1) ?? Infinity;
  const excess = Math.max(tried.amplitude, limit) - Math.max(best.amplitude, limit);
  return tried.holds && (excess < 0 || (!(excess > 0) && energyAt(tried) < energyAt(best)));
}

/** A table's sweep is free, so the one of least energy is taken. */
function withCheapestSweep(request: DesignRequest, order: number | undefined, known?: Sized): Sized {
  const fits = (sized?: Sized): sized is Sized =>
    !!sized?.holds && sized.amplitude <= (peakLimitOf(request, 1) ?? Infinity);
  const usual = 2 * centreOf(request).half + 4;
  let best = sizedAt(request, order, usual, fits(known) ? energyAt(known) : Infinity);
  const consider = (sweep: number): void => {
    const tried = sizedAt(request, order, sweep, Math.min(...[best, known].filter(fits).map(energyAt)));
    if (isBetter(request, tried, best)) best = tried;
  };
  const widest = Math.min(MOST_CYCLES_A_DWELL * waveformPoints(request), 100 * usual);
  const isPast = (sweep: number): boolean =>
    sweep > PAST_BEST * (best.holds ? best.sweep : known?.holds ? 2 * known.sweep : Infinity);
  for (let sweep = usual / 4; sweep < widest && !isPast(sweep); sweep *= SWEEP_STEP) consider(sweep);
  const around = best.sweep;
  for (let step = -4; best.holds && step <= 4; step++) if (step) consider(around * SWEEP_STEP ** (step / 5));
  return best;
}

/** Half the width at half height, in cycles. */
function halfWidthOf(request: DesignRequest, { shape, amplitude }: Sized): number {
  const level = powerAtHeight(request.type, request.flipDeg, 0.5);
  let [inside, outside] = [0, 2 * request.timeBandwidth];
  for (let round = 0; round < 16; round++) {
    const middle = (inside + outside) / 2;
    if (powersOf(shape, amplitude, [centreOf(request).centre + middle])[0] >= level) inside = middle;
    else outside = middle;
  }
  return inside;
}

const sweepForWidth = (request: DesignRequest, sized: Sized): number =>
  Math.max(sized.sweep + request.timeBandwidth / 2 - halfWidthOf(request, sized), sized.sweep / 2);

/** A slice's sweep is the one that gives its thickness. */
function withSliceSweep(request: DesignRequest, order: number | undefined): Sized {
  let sized = sizedAt(request, order, request.timeBandwidth / 2);
  for (let round = 0; round < 3; round++) {
    const sweep = sweepForWidth(request, sized);
    if (Math.abs(sweep - sized.sweep) < 1e-3 * request.timeBandwidth) break;
    sized = sizedAt(request, order, sweep);
  }
  return sized;
}

/** On few samples and a coarse grid. */
export function roughlySized(request: DesignRequest, onStep: () => void): Sized {
  const { orders } = FORMS[request.method as Family];
  const choices = orders.length === 0 ? [undefined] : request.familyOrder ? [request.familyOrder] : orders;
  let best: Sized | undefined;
  for (const order of choices) {
    onStep();
    const tried = request.profile ? withCheapestSweep(request, order, best) : withSliceSweep(request, order);
    if (isBetter(request, tried, best)) best = tried;
  }
  return best as Sized;
}

/** The same choice on the request's raster, with its amplitude found again. */
export function onRaster(request: DesignRequest, rough: Sized): Sized {
  const at = (sweep: number): Sized => {
    const shape = shapeOf(request, rough.order, sweep, waveformPoints(request));
    const range: [number, number] = [rough.amplitude / 1.05, 2 * rough.amplitude];
    const amplitude = rough.holds ? leastAmplitude(request, passTest(request, shape, FINE), range, FINE) : undefined;
    return { ...rough, sweep, shape, amplitude: amplitude ?? rough.amplitude, holds: amplitude !== undefined };
  };
  if (request.profile) return at(rough.sweep);
  const shape = shapeOf(request, rough.order, rough.sweep, waveformPoints(request));
  return at(sweepForWidth(request, { ...rough, shape }));
}
