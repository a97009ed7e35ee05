// Strings shots together as GE's interpreter wants them: each a labelled segment that ends in a delay.
import { InputError } from '../solver/model/errors.ts';
import type { Block, Sequence } from '../formats/pulseq/sequence.ts';
import { ceilTo } from '../formats/trapezoid.ts';
import type { ExperimentSettings } from './options.ts';
import { durationOf, type Setting, type Shot } from './shots.ts';

/** The interpreter shifts RF and acquisitions by about 150 µs, for which the closing delay leaves room. */
const LEAST_CLOSING_DELAY_US = 1000;

function segment(blocks: Block[], id: number, trUs: number): Block[] {
  return [
    { durationUs: 0, labels: [{ name: 'TRID', value: id }] },
    ...blocks,
    { durationUs: trUs - durationOf(blocks) },
  ];
}

export function sequenceOf(
  shots: Shot[],
  { system, readout }: Setting,
  { trMs, dummyShots, pulseqVersion }: ExperimentSettings,
  header: { name: string; comments: string[] },
): Sequence {
  const trUs = ceilTo(1000 * trMs, system.rasters.blockUs);
  const leastUs = Math.max(...shots.map(({ blocks }) => durationOf(blocks))) + LEAST_CLOSING_DELAY_US;
  if (trUs < leastUs) {
    const advice = `Use at least ${Math.ceil(leastUs / 1000)} ms, and better five times the phantom's T1.`;
    throw new InputError(`A TR of ${trMs} ms is too short for this scan. ${advice}`, { field: 'trMs' });
  }
  // Shots that differ in their events need different ids, and one without an acquisition differs.
  const dummy = shots[0].blocks.map((block) => ({ ...block, adc: undefined }));
  const dummies = Array.from({ length: dummyShots }, () => segment(dummy, shots.length + 1, trUs));
  const fovM = readout.fovMm / 1000;
  return {
    version: pulseqVersion,
    rasters: system.rasters,
    definitions: { Name: header.name, FOV: `${fovM} ${fovM} ${fovM}` },
    comments: [...header.comments, 'For phantoms only. Not tried on a scanner.'],
    blocks: [...dummies, ...shots.map(({ blocks }, k) => segment(blocks, k + 1, trUs))].flat(),
  };
}
