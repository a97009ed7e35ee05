import { calibrateFlip, characterise } from '../../solver/analysis/describe/index.ts';
import type { Guess } from '../../solver/model/description.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { MAX_DURATION_MS, type PulseType } from '../../solver/model/request/schema.ts';
import { hzPerUt, significant } from '../../solver/model/units.ts';
import { stemOf } from '../file-names.ts';
import type { Entry, Incoming, NamedBytes, Question } from '../format.ts';
import { LAYOUTS, type ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { remarksThatApply } from '../remarks.ts';
import { quoted } from '../text/lines.ts';
import { openFiles, ownPulse } from './open.ts';
import { interpret, type Reading } from './interpret.ts';
import { statedIn } from './stated.ts';
import { playedSamples } from './played.ts';
import { questionsFor } from './questions.ts';

const LISTED_ENTRIES = 20;

const ANSWERS: Record<Question['option'], string> = {
  durationMs: 'Give the duration (--duration-ms).',
  amplitude: 'Give the flip angle (--flip-deg), the peak B1 (--peak-ut) or the unit of its numbers (--unit).',
  columns: `Say which (--columns): ${Object.keys(LAYOUTS).join(', ')}.`,
  byteOrder: 'Say which byte order it has (--byte-order big or little).',
  skipBytes: 'Say how many bytes to skip (--skip-bytes), or 0 if they are samples.',
  channel: 'Say which to take (--channel).',
  gradientUnit:
    'Give its unit (--gradient-unit mt-per-m, g-per-cm, t-per-m, hz-per-m, or none to leave it out) or its peak (--gradient-mt-per-m).',
  gradientMtPerM: 'Import the files together, or give a constant gradient (--gradient-mt-per-m), or 0 to go without.',
};

function choose<Each extends Entry>(fileName: string, entries: Each[], key: string | undefined): Each {
  const chosen = key === undefined ? entries.length === 1 && entries[0] : entries.find((entry) => entry.key === key);
  if (chosen) return chosen;
  const problem = key === undefined ? `holds ${entries.length} pulses` : `has no pulse ${quoted(key)}`;
  const listed = entries.slice(0, LISTED_ENTRIES).map((entry) => `\n  --pulse ${entry.key}   ${entry.label}`);
  const more = entries.length > LISTED_ENTRIES ? `\n  and ${entries.length - LISTED_ENTRIES} more` : '';
  throw new InputError(`${fileName} ${problem}. Choose one:${listed.join('')}${more}`, { field: 'pulse' });
}

function checkAnswered(fileName: string, questions: Question[], { flipDeg, peakUt, unit }: ImportOptions): void {
  const amplitudes = [flipDeg, peakUt, unit].filter((answer) => answer !== undefined).length;
  if (amplitudes > 1) {
    throw new InputError('Give only one of the flip angle, the peak B1 and the unit.', { field: 'flipDeg' });
  }
  const open = questions.filter(({ option }) => option !== 'amplitude' || amplitudes === 0);
  if (open.length === 0) return;
  const lines = open.map(({ option, reason }) => `${reason} ${ANSWERS[option]}`);
  const field = open[0].option === 'amplitude' ? 'flipDeg' : open[0].option;
  throw new InputError(`${fileName}: ${lines.join('\n')}`, { field });
}

/** A header's type is often left at a default, so it counts only if the flip that the user gives suits it. */
function typeOf(
  { stamp, type = stamp?.type }: Incoming,
  { type: asked, flipDeg }: ImportOptions,
): PulseType | undefined {
  if (asked || flipDeg === undefined || flipDeg === stamp?.flipDeg) return asked ?? type;
  return flipDeg > 120 === (type === 'inversion' || type === 'refocusing') ? type : undefined;
}

/** Playing a pulse `stretch` times as long keeps its flip and its slice if B1 and the gradient fall as much. */
function stretched(reading: Reading, stretch: number, { gradientMtPerM: given }: ImportOptions): Reading {
  const weakening = given === undefined ? stretch : 1;
  return {
    ...reading,
    peakHz: reading.peakHz && reading.peakHz / stretch,
    gradientMtPerM: reading.gradientMtPerM && reading.gradientMtPerM / weakening,
    varyingMtPerM: reading.varyingMtPerM?.map((value) => value / weakening),
  };
}

/** What was taken for granted where it changes the result. */
function guessesOf(
  { report, description }: Pulse,
  { stamp, nucleus }: Incoming,
  own: Reading,
  options: ImportOptions,
): Guess[] {
  if (stamp) return [];
  const places = report.bands.map(({ centreHz }) => centreHz - (own.carrierHz ?? 0));
  const isOneSided = places.some(
    (hz, k) =>
      Math.abs(hz + places[places.length - 1 - k]) > (description?.spectralSpatial ? 20 : 0.1 * report.bandwidthHz),
  );
  const guesses: (Guess | false)[] = [
    options.conjugate === undefined &&
      isOneSided && {
        option: 'conjugate',
        sentence: `Its phase was ${own.conjugated ? 'negated' : 'taken as it stands'}, as is usual for its format. The other sign mirrors its bands.`,
      },
    !options.nucleus &&
      !nucleus && { option: 'nucleus', sentence: 'The file names no nucleus, so it is taken to be for 1H.' },
  ];
  return guesses.filter((guess) => guess !== false);
}

/** What the user's options change in a file that says otherwise. */
function overrides(
  own: Reading,
  ownMs: number,
  { durationMs = ownMs, flipDeg, peakUt, sliceMm }: ImportOptions,
): string[] {
  const ownUt = significant((own.peakHz ?? 0) / hzPerUt(own.nucleus), 4);
  return remarksThatApply([
    [
      Math.abs(durationMs / ownMs - 1) > 1e-6,
      `Stretched from the file's ${significant(ownMs, 6)} ms to ${durationMs} ms.`,
    ],
    [ownUt && (flipDeg ?? peakUt), `The amplitude was set as asked; the file's own peak is ${ownUt} µT.`],
    [
      sliceMm && own.gradientMtPerM && !own.varyingMtPerM,
      `The thickness given replaces its gradient of ${significant(own.gradientMtPerM ?? 0)} mT/m.`,
    ],
    [sliceMm && own.varyingMtPerM, 'The slice thickness comes from the varying gradient, not from the value given.'],
  ]);
}

/** Reads one pulse from its files and describes it by simulation. What the user should know is in its notes. */
export function importPulse(files: NamedBytes[], options: ImportOptions = {}): Pulse {
  const native = ownPulse(files, options);
  if (native) return { ...native, ...(options.name && { name: options.name }) };
  const { entries, leftOut, ...opened } = openFiles(files, options);
  const entry = choose(files.length === 1 ? files[0].name : opened.file.name, entries, options.pulse);
  const source = entry.source ?? opened;
  const fileName = source.file.name;
  const incoming = entry.decode();
  const own = interpret(source, incoming, options);
  checkAnswered(fileName, questionsFor(incoming, own), options);

  const points = own.shape.re.length;
  const ownMs = ((own.dwellUs ?? 0) * points) / 1000;
  const { durationMs = ownMs, flipDeg, peakUt, sliceMm, passRipple, stopRipple } = options;
  if (!(durationMs >= 0.02 && durationMs <= MAX_DURATION_MS)) {
    const problem = `the pulse lasts ${significant(durationMs)} ms, outside 0.02 to ${MAX_DURATION_MS} ms`;
    throw fileError(fileName, null, `${problem}. Check its time unit, or give the duration (--duration-ms).`);
  }
  const stretch = durationMs / ownMs;
  const reading = stretched(own, stretch, options);
  const peakHz = peakUt === undefined ? (reading.peakHz ?? 1) : peakUt * hzPerUt(own.nucleus);
  const { samples, notes } = playedSamples(reading, (1000 * durationMs) / points, peakHz);
  const stated = statedIn(incoming, stretch, flipDeg === undefined ? peakHz : undefined);
  const hints = { ...stated, nucleus: own.nucleus, fovMm: options.fovMm ?? stated.fovMm };
  const suffix = entries.length > 1 && !entry.source ? ` ${entry.key}` : '';

  const pulse = characterise(flipDeg === undefined ? samples : calibrateFlip(samples, flipDeg, hints), {
    ...hints,
    type: typeOf(incoming, options),
    sliceMm,
    gradientMtPerM: sliceMm && !own.varyingMtPerM ? undefined : reading.gradientMtPerM,
    passRipple,
    stopRipple,
    name: options.name ?? `${stemOf(fileName)}${suffix}`.slice(0, 200),
    source: { fileName, format: source.format.id, conjugated: own.conjugated },
  });
  const { stamp } = incoming;
  pulse.report.notes.push(
    ...own.warnings,
    ...overrides(own, ownMs, options),
    ...notes,
    ...leftOut,
    ...(stamp ? [`It was exported from pulse ${stamp.id}.`] : []),
  );
  pulse.description?.guesses.push(...guessesOf(pulse, incoming, own, options));
  return pulse;
}
