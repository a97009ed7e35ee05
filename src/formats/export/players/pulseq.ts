import { toDegrees } from '../../../solver/model/units.ts';
import { fromPolar, sumOf } from '../../polar.ts';
import { gradientAt } from '../../pulseq/events.ts';
import { parseSequence } from '../../pulseq/parse.ts';
import { toHzPerM } from '../../pulseq/pulse-block.ts';
import type { Gradient } from '../../pulseq/sequence.ts';
import { sequenceStimulation } from '../../pulseq/stimulation.ts';
import type { Player } from './playback.ts';

/** The gradient is straight over each half of a raster, so that is the step in which it is summed. */
function areaBetween(at: (timeUs: number) => number, rasterUs: number, fromUs: number, toUs: number): number {
  const halfUs = rasterUs / 2;
  let area = 0;
  for (let step = Math.floor(fromUs / halfUs); step * halfUs < toUs; step++) {
    const [start, end] = [Math.max(fromUs, step * halfUs), Math.min(toUs, (step + 1) * halfUs)];
    area += (end - start) * at((start + end) / 2);
  }
  return area;
}

/**
 * Siemens' reader plays RF on the machine's raster, whichever the file declares, unless it has a time shape.
 * GE's interpreter holds each sample of a shaped gradient, and others join them by straight lines.
 */
export const playPulseq: Player = ([file], { nucleus, interpreter, nerveModel }) => {
  const { rasters, blocks } = parseSequence(file).sequence;
  const [{ rf, gz, durationUs }, ...later] = blocks;
  if (!rf) throw new Error(`${file.name} does not start with its pulse.`);
  const { gradientUs } = rasters;
  const { magnitude, times, delayUs, centreUs } = rf;
  const untimedUs = interpreter.vendor === 'siemens' ? interpreter.rasters.rfUs : rasters.rfUs;
  const dwellUs = times ? 2 * times[0] * rasters.rfUs : untimedUs;
  const lengthUs = magnitude.length * dwellUs;

  const areaOf = (gradient: Gradient | undefined): ((fromUs: number, toUs: number) => number) => {
    if (!gradient) return () => 0;
    const joined = gradientAt(gradient, gradientUs);
    const held = (timeUs: number): number => joined((Math.floor(timeUs / gradientUs) + 0.5) * gradientUs);
    const at = interpreter.vendor === 'ge' && gradient.kind === 'shaped' ? held : joined;
    return (fromUs, toUs) => areaBetween(at, gradientUs, fromUs, toUs) / toHzPerM(1, nucleus);
  };
  const slice = areaOf(gz);
  const afterwards = later.map((block) => areaOf(block.gz)(0, block.durationUs));
  const hz = magnitude.map((value) => rf.amplitudeHz * value);
  return {
    rfHz: fromPolar(hz, rf.phaseCycles, 1),
    dwellUs,
    gradientMtPerM: magnitude.map((_, j) => slice(delayUs + j * dwellUs, delayUs + (j + 1) * dwellUs) / dwellUs),
    ...(centreUs !== undefined && { isodelay: { us: lengthUs - centreUs, stepUs: 1e-7 * lengthUs } }),
    carrier: { hz: rf.frequencyHz, phaseDeg: toDegrees(rf.phaseRad) },
    module: {
      areaAfter: slice(delayUs + lengthUs, durationUs) + sumOf(afterwards),
      stimulation: sequenceStimulation(blocks, rasters, nucleus, nerveModel),
    },
  };
};
