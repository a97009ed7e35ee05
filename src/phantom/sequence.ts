// Strings shots together. Each ends in a delay and, as GE's interpreter wants, is a labelled segment there.
import { InputError } from '../solver/model/errors.ts';
import type { Block, Sequence } from '../formats/pulseq/sequence.ts';
import { ceilTo } from '../formats/trapezoid.ts';
import type { ExperimentSettings } from './options.ts';
import { durationOf, type Setting, type Shot } from './shots.ts';

/** GE's interpreter shifts RF and acquisitions by about 150 µs, for which the closing delay leaves room. */
const LEAST_CLOSING_DELAY_US = 1000;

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
  const segment = (blocks: Block[], id: number): Block[] => [
    ...(system.vendor === 'ge' ? [{ durationUs: 0, labels: [{ name: 'TRID', value: id }] }] : []),
    ...blocks,
    { durationUs: trUs - durationOf(blocks) },
  ];
  // Shots that differ in their events need different ids, and one without an acquisition differs.
  const dummy = shots[0].blocks.map((block) => ({ ...block, adc: undefined }));
  let id = 0;
  const acquiring = shots.map(({ blocks, repeats }) => segment(blocks, repeats ? id : ++id));
  const dummies = Array.from({ length: dummyShots }, () => segment(dummy, id + 1));
  const fovM = readout && readout.fovMm / 1000;
  return {
    version: pulseqVersion,
    rasters: system.rasters,
    definitions: { Name: header.name, ...(fovM && { FOV: `${fovM} ${fovM} ${fovM}` }) },
    comments: [...header.comments, 'For phantoms only. Not tried on a scanner.'],
    blocks: [...dummies, ...acquiring].flat(),
  };
}
