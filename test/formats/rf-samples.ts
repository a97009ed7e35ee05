import { interpolate } from '../../src/formats/interpolate.ts';
import { fromPolar } from '../../src/formats/polar.ts';
import { rfLength } from '../../src/formats/pulseq/events.ts';
import type { RfEvent } from '../../src/formats/pulseq/sequence.ts';
import { complexFrom, withPhase, type ComplexArray } from '../../src/solver/numerics/complex.ts';

/** B1 in Hz at the centre of each RF raster, with the event's frequency and phase offsets. */
export function rfSamples(event: RfEvent, rasterUs: number): ComplexArray {
  const { times, amplitudeHz, frequencyHz, phaseRad } = event;
  const points = fromPolar(event.magnitude, event.phaseCycles, 1);
  const onRaster = (part: Float64Array): Float64Array =>
    times ? Float64Array.from({ length: rfLength(event) }, (_, j) => interpolate(times, part, j + 0.5)) : part;
  const shape = complexFrom(onRaster(points.re), onRaster(points.im), amplitudeHz);
  return withPhase(shape, (j) => phaseRad + 2e-6 * Math.PI * frequencyHz * rasterUs * (j + 0.5));
}
