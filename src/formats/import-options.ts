import { MAX_DURATION_MS, PULSE_TYPES, type PulseType } from '../solver/model/request/schema.ts';
import { NUCLEI, type Nucleus } from '../solver/model/units.ts';
import { FORMAT_IDS, READ_ONLY_LABELS, type ReaderId } from './format-ids.ts';
import { choices, type FormatOption } from './options.ts';

export const LAYOUTS = {
  'amplitude-degrees': 'Amplitude, phase in degrees',
  'amplitude-radians': 'Amplitude, phase in radians',
  'degrees-amplitude': 'Phase in degrees, amplitude',
  'radians-amplitude': 'Phase in radians, amplitude',
  'real-imaginary': 'Real part, imaginary part',
  'amplitude-frequency': 'Amplitude, frequency in Hz',
  'time-amplitude': 'Time, amplitude',
  separate: 'One pulse a column',
};
const AMPLITUDE_UNITS = { hz: 'Hz', ut: 'µT', mt: 'mT', gauss: 'gauss', radians: 'radians per sample' };
const GRADIENT_UNITS = {
  'mt-per-m': 'mT/m',
  'g-per-cm': 'G/cm',
  't-per-m': 'T/m',
  'hz-per-m': 'Hz/m',
  none: 'Leave it out',
};

export type GradientUnit = keyof typeof GRADIENT_UNITS;
export type Layout = keyof typeof LAYOUTS;
export type AmplitudeUnit = keyof typeof AMPLITUDE_UNITS;

/** What the user may add to a file, or say against it. */
export type ImportOptions = {
  /** A candidate's `key`. */
  pulse?: string;
  durationMs?: number;
  flipDeg?: number;
  peakUt?: number;
  unit?: AmplitudeUnit;
  columns?: Layout;
  conjugate?: boolean;
  type?: PulseType;
  nucleus?: Nucleus;
  sliceMm?: number;
  gradientMtPerM?: number;
  gradientUnit?: GradientUnit;
  gradientVariable?: string;
  fovMm?: number;
  carrierHz?: number;
  carrierPhaseDeg?: number;
  passRipple?: number;
  stopRipple?: number;
  channel?: number;
  skipBytes?: number;
  fieldT?: number;
  byteOrder?: 'big' | 'little';
  format?: ReaderId;
  name?: string;
};

const plain = (values: readonly string[]): { value: string; label: string }[] =>
  values.map((value) => ({ value, label: value }));

type ImportOption = FormatOption & { key: keyof ImportOptions };

function numberOption(
  key: ImportOption['key'],
  label: string,
  unit: string,
  [min, max]: number[],
  help: string,
): ImportOption {
  return { key, label, help, kind: 'number', unit, min, max };
}

export const IMPORT_OPTIONS: ImportOption[] = [
  { key: 'pulse', label: 'Pulse', help: 'Which of several pulses or variables to take.', kind: 'text' },
  {
    key: 'durationMs',
    label: 'Duration',
    help: 'Needed when the file holds none. Otherwise it stretches the pulse, keeping its flip.',
    kind: 'number',
    unit: 'ms',
    min: 0.02,
    max: MAX_DURATION_MS,
  },
  {
    key: 'flipDeg',
    label: 'Flip angle',
    help: "Sets the amplitude so that simulation gives this flip at the pulse's own centre.",
    kind: 'number',
    unit: '°',
    min: 1,
    max: 100_000,
  },
  {
    key: 'peakUt',
    label: 'Peak B1',
    help: 'Sets the amplitude directly. Use it for adiabatic pulses.',
    kind: 'number',
    unit: 'µT',
    min: 0.001,
    max: 1e5,
  },
  {
    key: 'unit',
    label: 'Amplitude unit',
    help: 'The unit of the numbers in a table or an array, in place of a flip angle or a peak.',
    kind: 'choice',
    choices: choices(AMPLITUDE_UNITS),
  },
  {
    key: 'columns',
    label: 'Columns',
    help: 'What the columns of a table or a real matrix hold, when no header says so.',
    kind: 'choice',
    choices: choices(LAYOUTS),
  },
  {
    key: 'conjugate',
    label: 'Conjugate phase',
    help: "Negates the phase, which mirrors an off-centre band. Unset follows the file's record, or else its format.",
    kind: 'switch',
  },
  {
    key: 'type',
    label: 'Type',
    help: 'What the pulse is for. Unset lets the header and simulation decide.',
    kind: 'choice',
    choices: plain(PULSE_TYPES),
  },
  {
    key: 'nucleus',
    label: 'Nucleus',
    help: 'Converts between µT and Hz; 1H unless the file records another.',
    kind: 'choice',
    choices: plain(NUCLEI),
  },
  {
    key: 'sliceMm',
    label: 'Slice thickness',
    help: "Sets the gradient. Unset follows the file's gradient, and without one there is none.",
    kind: 'number',
    unit: 'mm',
    min: 0.01,
    max: 1000,
  },
  numberOption(
    'gradientMtPerM',
    'Gradient',
    'mT/m',
    [0, 1e4],
    "A constant gradient, or the peak of the file's varying one. 0 leaves the gradient out.",
  ),
  {
    key: 'gradientUnit',
    label: 'Gradient unit',
    help: 'Of a gradient whose name gives none.',
    kind: 'choice',
    choices: choices(GRADIENT_UNITS),
  },
  {
    key: 'gradientVariable',
    label: 'Gradient variable',
    help: 'The variable that holds the gradient, if its name does not show that.',
    kind: 'text',
  },
  numberOption('fovMm', 'Field of view', 'mm', [1, 2000], 'Under a varying gradient, how far out the slice is judged.'),
  numberOption(
    'carrierHz',
    'Carrier',
    'Hz',
    [-1e7, 1e7],
    'Moves every band and leaves the samples alone. Unset follows the file.',
  ),
  numberOption(
    'carrierPhaseDeg',
    'Carrier phase',
    '°',
    [-360, 360],
    'A phase that is kept apart from the samples. Unset follows the file.',
  ),
  numberOption(
    'passRipple',
    'Pass ripple limit',
    '',
    [1e-4, 0.3],
    'A fraction to judge the pulse by. Unset, its ripple is only reported.',
  ),
  numberOption(
    'stopRipple',
    'Stop ripple limit',
    '',
    [1e-4, 0.3],
    'A fraction to judge the pulse by. Unset, its ripple is only reported.',
  ),
  numberOption('channel', 'Transmit channel', '', [1, 256], 'Which channel of a parallel-transmit pulse to take.'),
  numberOption(
    'skipBytes',
    'Header to skip',
    'bytes',
    [0, 65536],
    'The length of an unknown header before GE samples. 0 says that there is none.',
  ),
  {
    key: 'fieldT',
    label: 'Field strength',
    help: 'Turns a Pulseq offset in ppm into Hz.',
    kind: 'number',
    unit: 'T',
    min: 0.001,
    max: 30,
  },
  {
    key: 'byteOrder',
    label: 'Byte order',
    help: 'Of a GE waveform without a header. Unset means big-endian.',
    kind: 'choice',
    choices: choices({ big: 'Big-endian', little: 'Little-endian' }),
  },
  {
    key: 'format',
    label: 'Format',
    help: 'Overrides detection from the content.',
    kind: 'choice',
    choices: plain([...FORMAT_IDS, ...Object.keys(READ_ONLY_LABELS)]),
  },
  { key: 'name', label: 'Name', help: "Unset takes the file's name.", kind: 'text' },
];
