// A slice moved by a phase ramp lands where the scanner's own offset puts it only if the phase sign is right.
import { design } from '../solver/design.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import type { Nucleus } from '../solver/model/units.ts';
import type { PlayablePulse } from '../formats/export/grid.ts';
import type { Sequence } from '../formats/pulseq/sequence.ts';
import { commonMultipleUs } from '../formats/trapezoid.ts';
import { detuned, sliceBlock } from './blocks.ts';
import type { ExperimentSettings } from './options.ts';
import { fittedToScanner, signComment } from './profile-scan.ts';
import { sequenceOf } from './sequence.ts';
import { gradientEcho, type Setting, type Shot } from './shots.ts';
import { gentleSystem, systemOf, type System } from './system.ts';

/** The offset is two of the probe's bandwidths, and so moves it by two slices. */
export const SIGN_CHECK = { sliceMm: 10, shiftMm: 20, offsetHz: 1000, fovMm: 100, points: 128, trMs: 500 };

/** A gentle pulse, which any scanner can play for any nucleus. */
const PROBE = { type: 'excitation', method: 'windowed-sinc', timeBandwidth: 4, flipDeg: 20, durationMs: 8 } as const;
/** The probes go into GE files too. */
const GE_DWELL_US = 4;

export function signCheck(
  nucleus: Nucleus,
  scanner: ScannerProfile,
  settings: ExperimentSettings,
): { sequence: Sequence; centred: PlayablePulse; shifted: PlayablePulse } {
  const { sliceMm, shiftMm, offsetHz, trMs } = SIGN_CHECK;
  const system = systemOf(scanner);
  const rasterUs = commonMultipleUs(system.rasters.rfUs, GE_DWELL_US);
  const probe = (hz: number): PlayablePulse =>
    fittedToScanner(design({ ...PROBE, nucleus, sliceMm, offsetHz: hz, rasterUs }), scanner);
  const centred = probe(0);
  const shifted = probe(offsetHz);

  const shotsOn = (setting: Setting): Shot[] => {
    const [still, byRamp] = [centred, shifted].map((pulse) =>
      sliceBlock(pulse, setting.system, settings.conjugatePulseq),
    );
    // A band at +f belongs where a transmit frequency raised by f acts, whatever the sign of γ.
    return [detuned(still, -offsetHz), byRamp].map((excitation) => gradientEcho(excitation, setting));
  };
  const settingOn = (each: System): Setting => ({ system: each, nucleus, readout: SIGN_CHECK });
  const setting = settingOn(gentleSystem(system, nucleus, (each) => shotsOn(settingOn(each))[0].blocks));
  const shots = shotsOn(setting);
  const comments = [
    `Phase-sign check: a slice moved ${shiftMm} mm by the frequency offset, then by a phase ramp.`,
    signComment(shifted, settings),
  ];
  const sequence = sequenceOf(shots, setting, { ...settings, trMs, dummyShots: 0 }, { name: 'phase-sign', comments });
  return { sequence, centred, shifted };
}
