// Everything that a phantom session needs, as files.
import { InputError } from '../../solver/errors.ts';
import type { ProgressListener, Pulse } from '../../solver/pulse.ts';
import { DEFAULT_SCANNER, type ScannerProfile } from '../../solver/scanner.ts';
import { QUANTITY_OF_TYPE } from '../../solver/simulation/axis.ts';
import type { Quantity } from '../../solver/simulation/plot-data.ts';
import { exportPulse } from '../export/export-pulse.ts';
import { safeFileName } from '../file-names.ts';
import type { NamedBytes } from '../format.ts';
import { writePulseFile } from '../pulse-file.ts';
import { writeSequence } from '../pulseq/write.ts';
import { simulatedMeasurement } from './example.ts';
import { experimentOptionsSchema, type ExperimentOptions, type ExperimentSettings } from './options.ts';
import { drawnProfile, profileModel, type DrawnProfile } from './prediction.ts';
import { profileFigures, type ProfileFigures } from './profile-figures.ts';
import { fittedToScanner, profileScan, type ScanFacts } from './profile-scan.ts';
import { protocolSheet } from './protocol.ts';
import { positionsMm } from './readout.ts';
import { signCheck } from './sign-check.ts';
import { predictionCsv } from './tables.ts';

export interface Subject {
  pulse: Pulse;
  /** Names its folder and files. By default, the pulse's name or its method and type. */
  name?: string;
}

/** One pulse's part in an experiment. */
export interface PlannedScan extends ScanFacts {
  name: string;
  pulseId: string;
  /** The folder, and the stem of the files in it. */
  stem: string;
  quantity: Quantity;
  positionMm: number[];
  /** What to know when playing the GE files. */
  geNotes: string[];
  predicted: DrawnProfile & { figures: ProfileFigures };
}

export interface Experiment {
  /** The protocol sheet first. Names are paths, with a slash after each folder. */
  files: NamedBytes[];
  scans: PlannedScan[];
  warnings: string[];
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
  const ge = exportPulse(pulse, 'ge', { conjugate: settings.conjugateGe }, { name: stem, onProgress });
  const quantity = QUANTITY_OF_TYPE[pulse.request.type];
  const positionMm = positionsMm(facts);
  const signal = profileModel(played)(positionMm);
  const drawn = drawnProfile(quantity, signal);
  const predicted = { ...drawn, figures: profileFigures(played.request, positionMm, drawn) };
  const warnings = [
    played.waveform.dwellUs !== pulse.waveform?.dwellUs &&
      `The waveform was moved to a dwell of ${played.waveform.dwellUs} µs for the sequence.`,
    pulse.request.initialMagnetization && 'The scan starts from +z, not from the magnetization that the pulse is for.',
    pulse.partner && 'It is measured alone, so its phase is not yet cancelled by its refocusing pulse.',
    pulse.report.limitsMet && !ge.figures.limitsMet && 'The GE files miss limits that the design met.',
  ];
  return {
    files: inFolder(stem, [
      { name: `${stem}.seq`, bytes: writeSequence(sequence) },
      ...inFolder('ge', ge.files),
      textFile('predicted.csv', predictionCsv(quantity, positionMm, signal)),
      simulatedMeasurement(played, facts),
      { name: 'pulse.json', bytes: writePulseFile(pulse) },
    ]),
    scans: [{ name, pulseId: pulse.id, stem, ...facts, quantity, positionMm, geNotes: ge.warnings, predicted }],
    warnings: warnings.flatMap((warning) => (warning ? `${name}: ${warning}` : [])),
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
  const parts = subjects.map(({ pulse, name = pulse.name }, k) => {
    const label = name || `${pulse.source ? 'imported' : pulse.request.method} ${pulse.request.type}`;
    // The number keeps a pair apart whatever their names, and from the sign check's folder.
    const stem = `${k + 1}-${safeFileName(label).slice(0, 40)}`;
    onProgress?.({ stage: `Writing the scan of ${label}`, fraction: k / subjects.length });
    return pulseFolder({ pulse, name: label, stem }, scanner, settings, onProgress);
  });
  const scans = parts.flatMap((part) => part.scans);
  const warnings = parts.flatMap((part) => part.warnings);
  const pulses = subjects.map(({ pulse }) => pulse);
  const files = [
    textFile('protocol.html', protocolSheet({ pulses, scans, warnings, scanner, settings })),
    ...parts.flatMap((part) => part.files),
    ...signCheckFolder(pulses[0], scanner, settings),
  ];
  return { files, scans, warnings };
}
