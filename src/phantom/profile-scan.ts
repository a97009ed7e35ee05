// The sequence that measures one pulse's profile on one scanner.
import { InputError } from '../solver/model/errors.ts';
import type { ProgressListener, Pulse } from '../solver/model/pulse.ts';
import { scannerWarnings, type ScannerProfile } from '../solver/model/scanner.ts';
import { phaseIsConjugated } from '../formats/convention.ts';
import { fitToGrid, type PlayablePulse } from '../formats/export/grid.ts';
import type { Sequence } from '../formats/pulseq/sequence.ts';
import { sliceBlock } from './blocks.ts';
import type { ExperimentSettings } from './options.ts';
import { planReadout, SCAN_OF_TYPE, type Readout, type ScanKind } from './readout.ts';
import { sequenceOf } from './sequence.ts';
import { durationOf, shotsOf } from './shots.ts';
import { systemOf } from './system.ts';

/** What a protocol sheet says of a sequence. */
export interface ScanFacts extends Readout {
  kind: ScanKind;
  dwellUs: number;
  echoTimeMs: number;
  /** Of a prepared scan: how long Mz recovers before it is read. */
  recoveryMs: number | null;
  scanTimeS: number;
}

/** The pulse on the sequence's rasters, refitted if it has to be. Refuses one that the scanner could not play. */
export function fittedToScanner(pulse: Pulse, scanner: ScannerProfile, onProgress?: ProgressListener): PlayablePulse {
  const { waveform } = pulse;
  if (!waveform)
    throw new InputError('This pulse is a preview and has no waveform. Design it again without --preview.');
  const { rfUs, gradientUs } = systemOf(scanner).rasters;
  const grid = waveform.gradientMtPerM ? { dwellUs: gradientUs, fixed: true } : { stepUs: rfUs, dwellUs: rfUs };
  const played = fitToGrid({ ...pulse, waveform }, grid, { label: 'The sequence', onProgress }).pulse;
  // Here even a band table is played under its gradient, which is what spreads its frequencies over the phantom.
  const asSlice = { ...played, request: { ...played.request, profile: undefined } };
  const fault = scannerWarnings(asSlice, scanner).find(({ limit }) => limit !== 'fieldT');
  if (!fault) return played;
  const advice = fault.fix ? ` Change the design (${fault.fix.label.toLowerCase()}), or the scanner profile.` : '';
  throw new InputError(fault.message + advice, { field: fault.limit });
}

export function signComment({ request }: Pulse, { conjugatePulseq }: ExperimentSettings): string {
  const isConjugated = phaseIsConjugated(conjugatePulseq, request.nucleus);
  return `The RF phase is ${isConjugated ? 'conjugated from' : 'as in'} the left-handed design, for ${request.nucleus}.`;
}

export function profileScan(
  pulse: PlayablePulse,
  name: string,
  scanner: ScannerProfile,
  settings: ExperimentSettings,
): { sequence: Sequence; facts: ScanFacts } {
  const { request } = pulse;
  const kind = SCAN_OF_TYPE[request.type];
  const setting = { system: systemOf(scanner), nucleus: request.nucleus, readout: planReadout(request, settings) };
  const shots = shotsOf(kind, sliceBlock(pulse, setting.system, settings.conjugatePulseq), setting);
  const order = shots.length > 1 ? ' The reference is acquired first.' : '';
  const comments = [`Slice profile of pulse ${pulse.id} by a ${kind} along z.${order}`, signComment(pulse, settings)];
  const sequence = sequenceOf(shots, setting, settings, { name, comments });
  const [{ blocks, echoTimeUs, recoveryUs }] = shots;
  return {
    sequence,
    facts: {
      kind,
      ...setting.readout,
      dwellUs: Math.max(...blocks.map(({ adc }) => adc?.dwellUs ?? 0)),
      echoTimeMs: echoTimeUs / 1000,
      recoveryMs: recoveryUs === undefined ? null : recoveryUs / 1000,
      scanTimeS: durationOf(sequence.blocks) / 1e6,
    },
  };
}
