// Equal lobes of gradient, each with a slice's small-tip RF, weighted from lobe to lobe to give the spectrum.
import type { SpectralRow } from '../../../model/request/geometry.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { hzPerUt, toRadians } from '../../../model/units.ts';
import { centresMm, rowsOf } from '../regions.ts';
import { sinc } from '../resample.ts';
import { courseOf, firstSteps, stepsOf, sum, type Lobe, type Play, type Sketch } from '../sketch.ts';
import { areaOfCycles, sliceRf } from './slice.ts';
import { shortestLobeMs, trapezoid } from './trapezoid.ts';

export interface Oscillation {
  kind: 'oscillating';
  /** Lobes with RF. */
  lobes: number;
  /** A lobe's span of k, in cycles across one slice. */
  cycles: number;
  durationMs: number;
  stepsPerLobe: number;
  flyback: boolean;
  /** Radians, for each slice, and from one tipped row to the next. */
  bandPhases: number[];
  rowPhase: number;
}

const SILENT_STEPS = 8;

/** The time in which no slice is being selected. */
export function overheadMs(
  request: DesignRequest,
  { lobes, cycles, flyback }: Pick<Oscillation, 'lobes' | 'cycles' | 'flyback'>,
): number {
  const area = areaOfCycles(request, cycles);
  const returns = flyback ? (lobes - 1) * shortestLobeMs(request, area) : 0;
  return returns + (request.type === 'excitation' ? shortestLobeMs(request, area / 2) : 0);
}

function gradientOf(request: DesignRequest, start: Oscillation): { lobes: Lobe[]; plays: Play[] } {
  const { lobes: count, flyback, stepsPerLobe } = start;
  const area = areaOfCycles(request, start.cycles);
  const lobes = [trapezoid(request, area, stepsPerLobe, (start.durationMs - overheadMs(request, start)) / count)];
  const plays: Play[] = [{ lobe: 0, sign: 1, silent: false }];
  if (flyback && count > 1) lobes.push(trapezoid(request, area, Math.max(SILENT_STEPS, stepsPerLobe / 2)));
  for (let k = 1; k < count; k++) {
    if (flyback) plays.push({ lobe: 1, sign: -1, silent: true });
    plays.push({ lobe: 0, sign: flyback || k % 2 === 0 ? 1 : -1, silent: false });
  }
  if (request.type === 'excitation') {
    plays.push({ lobe: lobes.length, sign: plays[plays.length - 1].sign > 0 ? -1 : 1, silent: flyback });
    lobes.push(trapezoid(request, area / 2, Math.max(SILENT_STEPS, stepsPerLobe / 2)));
  }
  return { lobes, plays };
}

/** A step that carries RF: its time from the middle, its place in k from −½ to ½, and its share of the slice. */
interface Sample {
  step: number;
  ms: number;
  u: number;
  weight: number;
}

function samplesOf(request: DesignRequest, sketch: Sketch, cycles: number): Sample[] {
  const course = courseOf(sketch);
  const { perMm } = stepsOf(course, hzPerUt(request.nucleus), Infinity);
  const firsts = firstSteps(sketch);
  const count = sketch.lobes[0].stepsMs.length;
  const span = sum(perMm.subarray(0, count));
  const samples = sketch.plays.flatMap(({ lobe, sign }, k) => {
    let [ms, u] = [sum(course.stepsMs.subarray(0, firsts[k])), -sign / 2];
    return Array.from({ length: lobe === 0 ? count : 0 }, (_, j): Sample => {
      const step = firsts[k] + j;
      const [stepMs, move] = [course.stepsMs[step], perMm[step] / span];
      const middle = { ms: (ms += stepMs) - stepMs / 2, u: (u += move) - move / 2 };
      return { step, ...middle, weight: Math.abs(move) * sliceRf({ place: 0, chirp: 0 }, cycles, middle.u)[0] };
    });
  });
  const middleMs = samples[samples.length - 1].ms / 2;
  return samples.map((sample) => ({ ...sample, ms: sample.ms - middleMs }));
}

function addRow(
  request: DesignRequest,
  sketch: Sketch,
  start: Oscillation,
  samples: Sample[],
  row: SpectralRow,
  phase: number,
): void {
  const halfMs = samples[samples.length - 1].ms;
  const sizes = samples.map(
    ({ ms, weight }) => weight * Math.cos((1.1 * ms) / halfMs) * sinc(((row.to - row.from) * ms) / 1000),
  );
  const scale = (0.9 * toRadians(row.flipDeg)) / sizes.reduce((total, size) => total + size);
  centresMm(request).forEach((centreMm, band) => {
    samples.forEach(({ step, ms, u }, k) => {
      const cycles = (u * start.cycles * centreMm) / request.sliceMm + ((row.from + row.to) * ms) / 2000;
      const angle = phase + start.bandPhases[band] - 2 * Math.PI * cycles;
      sketch.re[step] += scale * sizes[k] * Math.cos(angle);
      sketch.im[step] += scale * sizes[k] * Math.sin(angle);
    });
  });
}

export function oscillating(request: DesignRequest, start: Oscillation): Sketch {
  const { lobes, plays } = gradientOf(request, start);
  const length = plays.reduce((total, { lobe }) => total + lobes[lobe].stepsMs.length, 0);
  const sketch = {
    lobes,
    plays,
    re: new Float64Array(length),
    im: new Float64Array(length),
    real: false,
    mirrored: false,
  };
  const samples = samplesOf(request, sketch, start.cycles);
  rowsOf(request)
    .filter(({ flipDeg }) => flipDeg > 0)
    .forEach((row, k) => addRow(request, sketch, start, samples, row, k * start.rowPhase));
  return sketch;
}
