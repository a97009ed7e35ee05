// Everything that a phantom session needs, as files.
import { InputError } from '../solver/model/errors.ts';
import type { ProgressListener, Pulse } from '../solver/model/pulse.ts';
import { DEFAULT_SCANNER, stimulationRisk, type ScannerProfile } from '../solver/model/scanner.ts';
import { significant } from '../solver/model/units.ts';
import { withCurrentFigures } from '../solver/analysis/corrections.ts';
import { mainFrequencyHz } from '../solver/model/request/geometry.ts';
import { QUANTITY_OF_TYPE } from '../solver/analysis/plots/axis.ts';
import { exportPulse } from '../formats/export/export-pulse.ts';
import { safeFileName } from '../formats/file-names.ts';
import type { NamedBytes } from '../formats/format.ts';
import { writePulseFile } from '../formats/pulse-file.ts';
import { interpreterOf, siemensRisk } from '../formats/pulseq/interpreter.ts';
import { writeSequence } from '../formats/pulseq/write.ts';
import { simulatedMeasurement } from './example.ts';
import { experimentOptionsSchema, type ExperimentOptions, type ExperimentSettings } from './options.ts';
import { otherFrequencyScans } from './other-frequencies.ts';
import { drawnProfile, profileModel } from './prediction.ts';
import { profileFigures } from './profile-figures.ts';
import { fittedToScanner, profileScan } from './profile-scan.ts';
import { protocolSheet } from './protocol.ts';
import { positionsMm } from './readout.ts';
import { signCheck } from './sign-check.ts';
import type { PlannedScan } from './planned-scan.ts';
import { axisColumn, predictionCsv } from './tables.ts';

export type { PlannedScan };

export interface Subject {
  pulse: Pulse;
  /** Names its folder and files. By default, the pulse's name or its method and type. */
  name?: string;
}

export interface Experiment {
  /** The protocol sheet first. Names are paths, with a slash after each folder. */
  files: NamedBytes[];
  scans: PlannedScan[];
  warnings: string[];
  /** Those of the warnings that are routine. */
  instructions: string[];
}

const textFile = (name: string, text: string): NamedBytes => ({ name, bytes: new TextEncoder().encode(text) });

const inFolder = (folder: string, files: NamedBytes[]): NamedBytes[] =>
  files.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));

function pulseFolder(
  { pulse, name, stem }: Required<Subject> & { stem: string },
  scanner: ScannerProfile,
  settings: ExperimentSettings,
  onProgress?: ProgressListener,
): Experiment {
  const played = fittedToScanner(pulse, scanner, onProgress);
  const { sequence, facts } = profileScan(played, stem, scanner, settings);
  const ge = exportPulse(pulse, 'ge', { conjugate: settings.conjugateGe }, { name: stem, scanner, onProgress });
  const others = otherFrequencyScans(played, stem, scanner, settings);
  const quantity = QUANTITY_OF_TYPE[pulse.request.type];
  const positionMm = positionsMm(facts);
  const signal = profileModel(played)(positionMm);
  const drawn = drawnProfile(quantity, signal);
  const predicted = { ...drawn, figures: profileFigures(played.request, positionMm, drawn) };
  const detuningHz = significant(-mainFrequencyHz(pulse.request), 5);
  const said = (texts: unknown[]): string[] => texts.flatMap((text) => (text ? `${name}: ${text}` : []));
  const { dwellUs, carrierHz } = played.waveform;
  const risks = said([
    stimulationRisk(facts.stimulation, scanner.nerveModel),
    pulse.request.initialMagnetization && 'The scan starts from +z, not from the magnetization that the pulse is for.',
    pulse.report.limitsMet && !ge.figures.limitsMet && 'The GE files miss limits that the design met.',
  ]);
  const instructions = said([
    detuningHz && `It is played at an offset of ${detuningHz} Hz, which puts the phantom in its main spectral band.`,
    others.scans.length > 0 && 'Further sequences measure the slice at the other frequencies of its spectrum.',
    carrierHz && `It is played without its carrier of ${significant(carrierHz, 6)} Hz, which only moves the profile.`,
    dwellUs !== pulse.waveform?.dwellUs && `The waveform was moved to a dwell of ${dwellUs} µs for the sequence.`,
    pulse.partner && 'It is measured alone, so its phase is not yet cancelled by its refocusing pulse.',
  ]);
  return {
    files: inFolder(stem, [
      { name: `${stem}.seq`, bytes: writeSequence(sequence) },
      ...inFolder('ge', ge.files),
      textFile('predicted.csv', predictionCsv(quantity, axisColumn(positionMm, facts.hzPerMm), signal)),
      ...others.files,
      simulatedMeasurement(played, facts),
      { name: 'pulse.json', bytes: writePulseFile(pulse) },
    ]),
    scans: [
      {
        name,
        pulseId: pulse.id,
        stem,
        ...facts,
        quantity,
        positionMm,
        geNotes: ge.warnings,
        otherFrequencies: others.scans,
        predicted,
      },
    ],
    warnings: [...risks, ...instructions],
    instructions,
  };
}

function signCheckFolder({ request }: Pulse, scanner: ScannerProfile, settings: ExperimentSettings): NamedBytes[] {
  const { sequence, ...pulses } = signCheck(request.nucleus, scanner, settings);
  const ge = Object.entries(pulses).flatMap(
    ([name, pulse]) => exportPulse(pulse, 'ge', { conjugate: settings.conjugateGe }, { name }).files,
  );
  return inFolder('phase-sign', [{ name: 'phase-sign.seq', bytes: writeSequence(sequence) }, ...inFolder('ge', ge)]);
}

/** The sequences, GE files, predictions and protocol sheet for one pulse or a pair. */
export function phantomExperiment(
  subjects: Subject[],
  { scanner = DEFAULT_SCANNER, ...options }: ExperimentOptions = {},
  onProgress?: ProgressListener,
): Experiment {
  if (subjects.length < 1 || subjects.length > 2) throw new InputError('An experiment takes one pulse or a pair.');
  const settings = experimentOptionsSchema.parse(options);
  const pulses = subjects.map(({ pulse }) => withCurrentFigures(pulse));
  const parts = pulses.map((pulse, k) => {
    const name = subjects[k].name ?? pulse.name;
    const label = name || `${pulse.source ? 'imported' : pulse.request.method} ${pulse.request.type}`;
    // The number keeps a pair apart whatever their names, and from the sign check's folder.
    const stem = `${k + 1}-${safeFileName(label).slice(0, 40)}`;
    onProgress?.({ stage: `Writing the scan of ${label}`, fraction: k / subjects.length });
    return pulseFolder({ pulse, name: label, stem }, scanner, settings, onProgress);
  });
  const scans = parts.flatMap((part) => part.scans);
  const risk = settings.pulseqVersion === '1.4' && siemensRisk(interpreterOf(scanner).rasters);
  const warnings = [...(risk ? [risk] : []), ...parts.flatMap((part) => part.warnings)];
  const files = [
    textFile('protocol.html', protocolSheet({ pulses, scans, warnings, scanner, settings })),
    ...parts.flatMap((part) => part.files),
    ...signCheckFolder(pulses[0], scanner, settings),
  ];
  return { files, scans, warnings, instructions: parts.flatMap((part) => part.instructions) };
}
