// The rules of GE's Pulseq interpreter and a scanner's limits, checked on a parsed sequence.
import { gradientCorners } from '../../src/formats/pulseq/events.ts';
import type { Block, Sequence } from '../../src/formats/pulseq/sequence.ts';
import type { ScannerProfile } from '../../src/solver/model/scanner.ts';

const isOn = (timeUs: number, ...rasters: number[]) =>
  rasters.every((rasterUs) => Math.abs(timeUs / rasterUs - Math.round(timeUs / rasterUs)) < 1e-6);

function* blockFaults(block: Block, { rasters }: Sequence, scanner: ScannerProfile, hzPerUt: number) {
  const { durationUs, rf, adc } = block;
  if (!isOn(durationUs, 4, scanner.gradientRasterUs)) yield 'block duration off the raster';
  if (rf) {
    const endUs = rf.delayUs + rf.magnitude.length * rasters.rfUs;
    if (!isOn(rf.delayUs, 2, scanner.rfRasterUs)) yield 'RF delay off the raster';
    if (rf.delayUs < Math.max(72, scanner.rfDeadTimeUs)) yield 'no dead time before the RF';
    if (durationUs - endUs < Math.max(56, scanner.rfRingdownUs)) yield 'no ringdown after the RF';
    if (rf.amplitudeHz / hzPerUt > 1.002 * scanner.peakLimitUt) yield 'B1 too high';
    if (adc) yield 'RF and ADC in one block';
  }
  if (adc) {
    if (!isOn(adc.dwellUs, 2) || !isOn(adc.delayUs, 1)) yield 'ADC off the raster';
    if (adc.delayUs < Math.max(40, scanner.adcDeadTimeUs)) yield 'no dead time before the ADC';
    if (adc.delayUs + adc.samples * adc.dwellUs > durationUs) yield 'ADC outlasts its block';
  }
  for (const gradient of [block.gx, block.gy, block.gz]) {
    if (!gradient) continue;
    const { timesUs, hzPerM } = gradientCorners(gradient, rasters.gradientUs);
    const mtPerM = hzPerM.map((value) => value / (1000 * hzPerUt));
    const edges = gradient.kind === 'trapezoid' ? timesUs : [timesUs[0]];
    const slews = mtPerM.slice(1).map((value, j) => Math.abs(value - mtPerM[j]) / (timesUs[j + 1] - timesUs[j]) || 0);
    if (!edges.every((timeUs) => isOn(timeUs, 4, scanner.gradientRasterUs))) yield 'gradient off the raster';
    if (timesUs.at(-1)! > durationUs) yield 'gradient outlasts its block';
    if (mtPerM[0] !== 0 || mtPerM.at(-1) !== 0) yield 'gradient does not start and end at zero';
    if (Math.max(...mtPerM.map(Math.abs)) > 1.002 * scanner.gradientLimitMtPerM) yield 'gradient too strong';
    if (1000 * Math.max(...slews) > 1.002 * scanner.slewLimitTPerMPerS) yield 'slew rate too high';
  }
}

/** A block without what may change between the instances of a segment: amplitudes, phases, frequencies and delays. */
function structureOf(block: Block) {
  const isDelay = !block.rf && !block.adc && !block.gx && !block.gy && !block.gz;
  const varying = /^(amplitudeHz|amplitudeHzPerM|frequencyHz|phaseRad)$/;
  return isDelay ? 'delay' : JSON.stringify(block, (key, value) => (varying.test(key) ? undefined : value));
}

function* segmentFaults({ blocks }: Sequence) {
  const idOf = (block: Block) => block.labels?.find(({ name }) => name === 'TRID')?.value;
  const starts = blocks.flatMap((block, j) => (idOf(block) === undefined ? [] : j));
  if (starts[0] !== 0) yield 'the first block has no TRID';
  const seen = new Map<number, string>();
  for (const [k, start] of starts.entries()) {
    const segment = blocks.slice(start, starts[k + 1]);
    const structure = segment.map(structureOf);
    const id = idOf(segment[0])!;
    if ((seen.get(id) ?? structure.join()) !== structure.join()) yield 'instances of a TRID differ';
    seen.set(id, structure.join());
    if (structure.at(-1) !== 'delay' || segment.at(-1)!.durationUs < 150) yield 'a segment does not end in a delay';
  }
}

export function faultsOf(sequence: Sequence, scanner: ScannerProfile, hzPerUt = 42.576): string[] {
  const { gradientUs, rfUs, blockUs } = sequence.rasters;
  const rastersFit =
    isOn(gradientUs, 4, scanner.gradientRasterUs) && isOn(blockUs, 4) && isOn(rfUs, 2, scanner.rfRasterUs);
  const inBlocks = sequence.blocks.flatMap((block) => [...blockFaults(block, sequence, scanner, hzPerUt)]);
  return [...new Set([...(rastersFit ? [] : ['rasters']), ...inBlocks, ...segmentFaults(sequence)])];
}
