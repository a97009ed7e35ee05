// The parts of a slice-profile scan. Gradient areas are in µs·mT/m.
import { complexFrom } from '../solver/numerics/complex.ts';
import { trailingMs } from '../solver/model/simulator/playable.ts';
import { sliceGradientMtPerM } from '../solver/model/request/geometry.ts';
import { hzPerUt, type Nucleus } from '../solver/model/units.ts';
import { phaseIsConjugated } from '../formats/convention.ts';
import type { PlayablePulse } from '../formats/export/grid.ts';
import { conjugated, sumOf } from '../formats/polar.ts';
import { gradientCorners, rfLength } from '../formats/pulseq/events.ts';
import { lobeOfArea, pulseBlock, toHzPerM, type SlicePulse } from '../formats/pulseq/pulse-block.ts';
import type { Block, Trapezoid } from '../formats/pulseq/sequence.ts';
import { withZeros } from '../formats/samples.ts';
import { ceilTo, rampTimeUs } from '../formats/trapezoid.ts';
import type { Readout } from './readout.ts';
import type { System } from './system.ts';

/** A receiver bandwidth of 50 kHz: fast enough that field errors barely move the profile. */
const SHORTEST_DWELL_US = 20;

/** A block with its effective centre or echo, and the gradient area on z before and after that moment. */
export interface Centred {
  block: Block;
  centreUs: number;
  areaBefore: number;
  areaAfter: number;
}

function areaOf({ gz }: Block, nucleus: Nucleus, system: System): number {
  if (!gz) return 0;
  const { timesUs, hzPerM } = gradientCorners(gz, system.rasters.gradientUs);
  const strips = timesUs.slice(1).map((time, j) => ((time - timesUs[j]) * (hzPerM[j] + hzPerM[j + 1])) / 2);
  return sumOf(strips) / toHzPerM(1, nucleus);
}

/** Pulseq 1.4 does not record a shaped gradient's edges, so only a zero sample at each end says that they are zero. */
function withZeroEnds(block: Block, rasterUs: number): Block {
  const { rf, gz } = block;
  if (!rf || gz?.kind !== 'shaped') return block;
  return {
    durationUs: block.durationUs + 2 * rasterUs,
    rf: { ...rf, delayUs: rf.delayUs + rasterUs },
    gz: { ...gz, shape: withZeros(gz.shape, 1, 1) },
  };
}

function rfBlock(pulse: SlicePulse, system: System, selective: boolean): Centred {
  const { rasters, limits } = system;
  const { block: bare, rephasingArea } = pulseBlock(pulse, rasters, rasters.blockUs, selective ? limits : undefined);
  const block = withZeroEnds(bare, rasters.gradientUs);
  const { rf, gz } = block;
  if (!rf) throw new Error('A pulse block holds RF.');
  const laterUs = ceilTo(Math.max(0, system.rfDeadTimeUs - rf.delayUs), rasters.blockUs);
  const quietUs = rf.delayUs + rfLength(rf) * rasters.rfUs + system.rfRingdownUs;
  return {
    block: {
      durationUs: laterUs + Math.max(block.durationUs, ceilTo(quietUs, rasters.blockUs)),
      rf: { ...rf, delayUs: rf.delayUs + laterUs },
      gz: gz && { ...gz, delayUs: gz.delayUs + laterUs },
    },
    centreUs: laterUs + rf.delayUs + (rf.centreUs ?? 0),
    areaBefore: areaOf(block, pulse.nucleus, system) - rephasingArea,
    areaAfter: rephasingArea,
  };
}

/** The pulse under test, with its slice gradient. Its dwell must suit the system's rasters. */
export function sliceBlock({ request, waveform }: PlayablePulse, system: System, conjugate: boolean): Centred {
  const rfHz = complexFrom(waveform.reHz, waveform.imHz);
  const pulse: SlicePulse = {
    rfHz: phaseIsConjugated(conjugate, request.nucleus) ? conjugated(rfHz) : rfHz,
    dwellUs: waveform.dwellUs,
    isodelayUs: 1000 * trailingMs(waveform, sliceGradientMtPerM(request)),
    use: request.type,
    nucleus: request.nucleus,
    gradientMtPerM: sliceGradientMtPerM(request),
    varyingMtPerM: waveform.gradientMtPerM,
  };
  return rfBlock(pulse, system, true);
}

/** A constant 90° without a gradient, which tips the whole phantom alike. */
export function hardPulseBlock(nucleus: Nucleus, system: System): Centred {
  const { rfUs, blockUs } = system.rasters;
  const shortestUs = 0.25e6 / (system.peakUt * hzPerUt(nucleus));
  const durationUs = ceilTo(Math.max(shortestUs, 200), 2 * blockUs);
  const rfHz = complexFrom(new Float64Array(Math.round(durationUs / rfUs)).fill(0.25e6 / durationUs));
  const timing = { dwellUs: rfUs, isodelayUs: durationUs / 2 };
  return rfBlock({ rfHz, ...timing, use: 'excitation', nucleus, gradientMtPerM: 0 }, system, false);
}

/** k = 0 falls on the sample at index points/2, as `fftshift` expects. */
export function readoutBlock({ fovMm, points }: Readout, nucleus: Nucleus, system: System): Centred {
  const { limits, adcDeadTimeUs } = system;
  const areaPerSample = 1e9 / (fovMm * toHzPerM(1, nucleus));
  const dwellUs = ceilTo(Math.max(SHORTEST_DWELL_US, areaPerSample / limits.gradientMtPerM), limits.rasterUs);
  const gradientMtPerM = areaPerSample / dwellUs;
  const rampUs = Math.max(rampTimeUs(gradientMtPerM, limits), ceilTo(adcDeadTimeUs, limits.rasterUs));
  const [flatUs, toEchoUs] = [points * dwellUs, (points / 2 + 0.5) * dwellUs];
  const amplitudeHzPerM = toHzPerM(gradientMtPerM, nucleus);
  return {
    block: {
      durationUs: flatUs + 2 * rampUs,
      gz: { kind: 'trapezoid', amplitudeHzPerM, riseUs: rampUs, flatUs, fallUs: rampUs, delayUs: 0 },
      adc: { samples: points, dwellUs, delayUs: rampUs, frequencyHz: 0, phaseRad: 0 },
    },
    centreUs: rampUs + toEchoUs,
    areaBefore: gradientMtPerM * (rampUs / 2 + toEchoUs),
    areaAfter: gradientMtPerM * (rampUs / 2 + flatUs - toEchoUs),
  };
}

/** A lobe on z, and one on x if it is given an area. */
export function lobeBlock(areas: { z: number; x?: number }, nucleus: Nucleus, { limits }: System): Block {
  const gz = lobeOfArea(areas.z, nucleus, limits);
  const gx = areas.x === undefined ? undefined : lobeOfArea(areas.x, nucleus, limits);
  const lengthUs = (lobe?: Trapezoid): number => (lobe ? lobe.riseUs + lobe.flatUs + lobe.fallUs : 0);
  return { durationUs: Math.max(lengthUs(gz), lengthUs(gx)), gz, gx };
}
