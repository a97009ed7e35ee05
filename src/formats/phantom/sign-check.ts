// A slice moved by a phase ramp lands where the scanner's own offset puts it only if the phase sign is right.
import { design } from '../../solver/design.ts';
import type { ScannerProfile } from '../../solver/scanner.ts';
import type { Nucleus } from '../../solver/units.ts';
import { phaseIsConjugated } from '../convention.ts';
import type { PlayablePulse } from '../export/grid.ts';
import type { Sequence } from '../pulseq/sequence.ts';
import { sliceBlock } from './blocks.ts';
import type { ExperimentSettings } from './options.ts';
import { fittedToScanner, signComment } from './profile-scan.ts';
import { sequenceOf } from './sequence.ts';
import { gradientEcho } from './shots.ts';
import { systemOf } from './system.ts';

export const SIGN_CHECK = { sliceMm: 10, shiftMm: 20, fovMm: 100, points: 128, trMs: 500 };

/** A gentle pulse, which any scanner can play for any nucleus. */
const PROBE = { type: 'excitation', method: 'windowed-sinc', timeBandwidth: 4, flipDeg: 20, durationMs: 6 } as const;

export function signCheck(
  nucleus: Nucleus,
  scanner: ScannerProfile,
  settings: ExperimentSettings,
): { sequence: Sequence; centred: PlayablePulse; shifted: PlayablePulse } {
  const { sliceMm, shiftMm, trMs } = SIGN_CHECK;
  const system = systemOf(scanner);
  const probe = (offsetHz: number): PlayablePulse =>
    fittedToScanner(design({ ...PROBE, nucleus, sliceMm, offsetHz, rasterUs: system.rasters.rfUs }), scanner);
  const centred = probe(0);
  const offsetHz = ((1000 * PROBE.timeBandwidth) / centred.request.durationMs) * (shiftMm / sliceMm);
  const shifted = probe(offsetHz);

  const [byOffset, byRamp] = [centred, shifted].map((pulse) => sliceBlock(pulse, system, settings.conjugatePulseq));
  const { rf } = byOffset.block;
  // A nucleus that turns the other way needs the opposite offset to reach the same place.
  const frequencyHz = phaseIsConjugated(true, nucleus) ? offsetHz : -offsetHz;
  byOffset.block.rf = rf && { ...rf, frequencyHz };
  const setting = { system, nucleus, readout: SIGN_CHECK };
  const shots = [byOffset, byRamp].map((excitation) => gradientEcho(excitation, setting));
  const comments = [
    `Phase-sign check: a slice moved ${shiftMm} mm by the frequency offset, then by a phase ramp.`,
    signComment(shifted, settings),
  ];
  const sequence = sequenceOf(shots, setting, { ...settings, trMs, dummyShots: 0 }, { name: 'phase-sign', comments });
  return { sequence, centred, shifted };
}
