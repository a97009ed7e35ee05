// The parts of a slice-profile scan. Gradient areas are in µs·mT/m.
import { complexFrom } from '../solver/numerics/complex.ts';
import { sliceGradientMtPerM } from '../solver/model/request/geometry.ts';
import { isSelective } from '../solver/model/request/shape.ts';
import { hzPerUt, type Nucleus } from '../solver/model/units.ts';
import { phaseIsConjugated } from '../formats/convention.ts';
import type { PlayablePulse } from '../formats/export/grid.ts';
import { conjugated, sumOf } from '../formats/polar.ts';
import { gradientCorners } from '../formats/pulseq/events.ts';
import { lobeOfArea, pulseBlock, toHzPerM, type SlicePulse } from '../formats/pulseq/pulse-block.ts';
import type { Block, Trapezoid } from '../formats/pulseq/sequence.ts';
import { ceilTo, rampTimeUs } from '../formats/trapezoid.ts';
import type { Readout } from './readout.ts';
import type { System } from './system.ts';

/** A receiver bandwidth of 50 kHz: fast enough that field errors barely move the profile. */
const SHORTEST_DWELL_US = 20;
const SIGNAL_SAMPLES = 16;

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

function rfBlock(pulse: SlicePulse, system: System): Centred {
  const { block, rephasingArea } = pulseBlock(pulse, system, system.limits);
  return {
    block,
    centreUs: block.rf.delayUs + (block.rf.centreUs ?? 0),
    areaBefore: areaOf(block, pulse.nucleus, system) - rephasingArea,
    areaAfter: rephasingArea,
  };
}

/** The pulse's samples with its gradient, if it has one, and without any carrier. Its dwell must suit the system. */
export function sliceBlock({ request, waveform }: PlayablePulse, system: System, conjugate: boolean): Centred {
  const rfHz = complexFrom(waveform.reHz, waveform.imHz);
  const nominal = isSelective(request) ? sliceGradientMtPerM(request) : 0;
  const pulse: SlicePulse = {
    rfHz: phaseIsConjugated(conjugate, request.nucleus) ? conjugated(rfHz) : rfHz,
    dwellUs: waveform.dwellUs,
    isodelayUs: 1000 * waveform.isodelayMs,
    use: request.type,
    nucleus: request.nucleus,
    gradientMtPerM: waveform.gradientMtPerM ?? nominal,
    trailingArea: 1000 * (waveform.trailingAreaMtMsPerM ?? nominal * waveform.isodelayMs),
  };
  return rfBlock(pulse, system);
}

/** Spins on resonance then respond as spins at `hz` would. The offset adds no phase at the effective centre. */
export function detuned(pulse: Centred, hz: number): Centred {
  const { rf } = pulse.block;
  if (!rf || hz === 0) return pulse;
  const turns = 1e-6 * hz * (rf.centreUs ?? 0);
  const offsets = { frequencyHz: -hz, phaseRad: 2 * Math.PI * (turns - Math.floor(turns)) };
  return { ...pulse, block: { ...pulse.block, rf: { ...rf, ...offsets } } };
}

/** A constant 90° without a gradient, which tips the whole phantom alike. */
export function hardPulseBlock(nucleus: Nucleus, system: System): Centred {
  const { rfUs, blockUs } = system.rasters;
  const shortestUs = 0.25e6 / (system.peakUt * hzPerUt(nucleus));
  const durationUs = ceilTo(Math.max(shortestUs, 200), 2 * blockUs);
  const rfHz = complexFrom(new Float64Array(Math.round(durationUs / rfUs)).fill(0.25e6 / durationUs));
  const timing = { dwellUs: rfUs, isodelayUs: durationUs / 2 };
  return rfBlock({ rfHz, ...timing, use: 'excitation', nucleus, gradientMtPerM: 0, trailingArea: 0 }, system);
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

/** A short acquisition without a gradient: the whole phantom's signal. */
export function signalBlock({ rasters, adcDeadTimeUs }: System): Centred {
  const [dwellUs, marginUs] = [SHORTEST_DWELL_US, adcDeadTimeUs].map((timeUs) => ceilTo(timeUs, rasters.blockUs));
  const adc = { samples: SIGNAL_SAMPLES, dwellUs, delayUs: marginUs, frequencyHz: 0, phaseRad: 0 };
  const durationUs = SIGNAL_SAMPLES * dwellUs + 2 * marginUs;
  return { block: { durationUs, adc }, centreUs: durationUs / 2, areaBefore: 0, areaAfter: 0 };
}

/** A lobe on z, and one on x if it is given an area. */
export function lobeBlock(areas: { z: number; x?: number }, nucleus: Nucleus, { limits }: System): Block {
  const gz = lobeOfArea(areas.z, nucleus, limits);
  const gx = areas.x === undefined ? undefined : lobeOfArea(areas.x, nucleus, limits);
  const lengthUs = (lobe?: Trapezoid): number => (lobe ? lobe.riseUs + lobe.flatUs + lobe.fallUs : 0);
  return { durationUs: Math.max(lengthUs(gz), lengthUs(gx)), gz, gx };
}
