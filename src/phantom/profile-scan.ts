// The sequence that measures one pulse's profile on one scanner.
import { mainFrequencyHz } from '../solver/model/request/geometry.ts';
import { InputError } from '../solver/model/errors.ts';
import type { ProgressListener, Pulse } from '../solver/model/pulse.ts';
import { scannerWarnings, type ScannerProfile } from '../solver/model/scanner.ts';
import { significant } from '../solver/model/units.ts';
import { phaseIsConjugated } from '../formats/convention.ts';
import { fitToGrid, playable, type PlayablePulse } from '../formats/export/grid.ts';
import type { Sequence } from '../formats/pulseq/sequence.ts';
import { sequenceStimulation } from '../formats/pulseq/stimulation.ts';
import { detuned, sliceBlock, type Centred } from './blocks.ts';
import type { ExperimentSettings } from './options.ts';
import { planReadout, positionsMm, SCAN_OF_TYPE, sweepHzPerMm, type Readout, type ScanKind } from './readout.ts';
import { sequenceOf } from './sequence.ts';
import { durationOf, shotsOf, sweepShots, type Setting, type Shot } from './shots.ts';
import { gentleSystem, systemOf, type System } from './system.ts';

/** What a protocol sheet says of a sequence. */
export interface ScanFacts extends Readout {
  kind: ScanKind;
  dwellUs: number;
  echoTimeMs: number;
  /** Of a prepared scan: how long Mz recovers before it is read. */
  recoveryMs: number | null;
  scanTimeS: number;
  /** The largest share of the nerve threshold. */
  stimulation: number;
  /** Present for a sweep. See `sweepHzPerMm`. */
  hzPerMm?: number;
}

const UNPLAYABLE: (keyof ScannerProfile)[] = ['peakLimitUt', 'gradientLimitMtPerM', 'slewLimitTPerMPerS'];

/** The pulse on the sequence's rasters, refitted if it has to be. Refuses one that the scanner could not play. */
export function fittedToScanner(pulse: Pulse, scanner: ScannerProfile, onProgress?: ProgressListener): PlayablePulse {
  const { rfUs } = systemOf(scanner).rasters;
  const played = fitToGrid(
    playable(pulse),
    { stepUs: rfUs, dwellUs: rfUs },
    { label: 'The sequence', onProgress },
  ).pulse;
  const fault = scannerWarnings(played, scanner).find(({ limit }) => UNPLAYABLE.includes(limit));
  if (!fault) return played;
  const change = fault.fix?.label.replace(/^./, (first) => first.toLowerCase());
  const advice = change ? ` Change the design (${change}), or the scanner profile.` : '';
  throw new InputError(fault.message + advice, { field: fault.limit });
}

export function signComment({ request }: Pulse, { conjugatePulseq }: ExperimentSettings): string {
  const isConjugated = phaseIsConjugated(conjugatePulseq, request.nucleus);
  return `The RF phase is ${isConjugated ? 'conjugated from' : 'as in'} the left-handed design, for ${request.nucleus}.`;
}

/** `hz` is how far off resonance the phantom is made to seem. */
export function profileScan(
  pulse: PlayablePulse,
  name: string,
  scanner: ScannerProfile,
  settings: ExperimentSettings,
  hz = mainFrequencyHz(pulse.request),
): { sequence: Sequence; facts: ScanFacts } {
  const { request } = pulse;
  const kind = SCAN_OF_TYPE[request.type];
  const { nucleus } = request;
  const readout = planReadout(request, settings);
  const hzPerMm = sweepHzPerMm(request);
  const settingOn = (system: System): Setting => ({ system, nucleus, readout: hzPerMm ? undefined : readout });
  const underTest = (system: System): Centred => detuned(sliceBlock(pulse, system, settings.conjugatePulseq), hz);
  const firstShots = (system: System): Shot[] => shotsOf(kind, underTest(system), settingOn(system));
  const system = gentleSystem(systemOf(scanner), nucleus, (each) => firstShots(each)[0].blocks);
  const frequenciesHz = hzPerMm && positionsMm(readout).map((mm) => mm * hzPerMm);
  const shots = frequenciesHz
    ? sweepShots(kind, underTest(system), settingOn(system), frequenciesHz)
    : firstShots(system);

  const what = hzPerMm
    ? `Frequency response of pulse ${pulse.id}, one shot a frequency.`
    : `Slice profile of pulse ${pulse.id} by a ${kind} along z${hz ? `, for spins at ${significant(hz, 5)} Hz` : ''}.`;
  const order = kind === 'prepared scan' ? ' The reference is acquired first.' : '';
  const comments = [what + order, signComment(pulse, settings)];
  const sequence = sequenceOf(shots, settingOn(system), settings, { name, comments });
  const [{ blocks, echoTimeUs, recoveryUs }] = shots;
  return {
    sequence,
    facts: {
      kind,
      ...readout,
      ...(hzPerMm && { hzPerMm }),
      dwellUs: Math.max(...blocks.map(({ adc }) => adc?.dwellUs ?? 0)),
      echoTimeMs: echoTimeUs / 1000,
      recoveryMs: recoveryUs === undefined ? null : recoveryUs / 1000,
      scanTimeS: durationOf(sequence.blocks) / 1e6,
      stimulation: sequenceStimulation(blocks, system.rasters, nucleus, system.nerveModel),
    },
  };
}
