import { calibrateFlip, characterise } from '../../solver/analysis/describe/index.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { MAX_WAVEFORM_POINTS, type PulseType } from '../../solver/model/request/schema.ts';
import { hzPerUt, significant } from '../../solver/model/units.ts';
import { stemOf } from '../file-names.ts';
import type { Entry, Incoming, NamedBytes } from '../format.ts';
import { LAYOUTS, type ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { remarksThatApply } from '../remarks.ts';
import { quoted } from '../text/lines.ts';
import { openFiles, ownPulse } from './open.ts';
import { interpret, type Reading } from './interpret.ts';
import { playedSamples } from './played.ts';
import { questionsFor, type Question } from './questions.ts';

const LISTED_ENTRIES = 20;

const ANSWERS: Record<Question['option'], string> = {
  durationMs: 'Give the duration (--duration-ms).',
  amplitude: 'Give the flip angle (--flip-deg), the peak B1 (--peak-ut) or the unit of its numbers (--unit).',
  columns: `Say which (--columns): ${Object.keys(LAYOUTS).join(', ')}.`,
  byteOrder: 'Say which byte order it has (--byte-order big or little).',
};

function choose(fileName: string, entries: Entry[], key: string | undefined): Entry {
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
function stretched(reading: Reading, stretch: number): Reading {
  return {
    ...reading,
    peakHz: reading.peakHz && reading.peakHz / stretch,
    gradientMtPerM: reading.gradientMtPerM && reading.gradientMtPerM / stretch,
    varyingMtPerM: reading.varyingMtPerM?.map((value) => value / stretch),
  };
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
    [sliceMm && own.varyingMtPerM, 'The slice thickness comes from the varying gradient, not from the value given.'],
  ]);
}

/** Reads one pulse from its files and describes it by simulation. What the user should know is in its notes. */
export function importPulse(files: NamedBytes[], options: ImportOptions = {}): Pulse {
  const native = ownPulse(files, options);
  if (native) return { ...native, ...(options.name && { name: options.name }) };
  const { entries, ...source } = openFiles(files, options);
  const fileName = source.file.name;
  const entry = choose(fileName, entries, options.pulse);
  const incoming = entry.decode();
  const own = interpret(source, incoming, options);
  checkAnswered(fileName, questionsFor(incoming, own), options);

  const points = own.shape.re.length;
  const ownMs = ((own.dwellUs ?? 0) * points) / 1000;
  const { durationMs = ownMs, flipDeg, peakUt, sliceMm } = options;
  if (!(durationMs >= 0.02 && durationMs <= 1000)) {
    const problem = `the pulse lasts ${significant(durationMs)} ms, outside 0.02 to 1000 ms`;
    throw fileError(fileName, null, `${problem}. Check its time unit, or give the duration (--duration-ms).`);
  }
  const reading = stretched(own, durationMs / ownMs);
  const peakHz = peakUt === undefined ? (reading.peakHz ?? 1) : peakUt * hzPerUt(own.nucleus);
  const group = Math.ceil(points / MAX_WAVEFORM_POINTS);
  const samples = playedSamples(reading, (1000 * durationMs) / points, peakHz, group);
  // The recorded isodelay holds only at the recorded amplitude.
  const { stamp } = incoming;
  const asWritten = stamp && flipDeg === undefined && Math.abs((peakHz * durationMs) / ownMs / stamp.peakHz - 1) < 0.01;

  const pulse = characterise(flipDeg === undefined ? samples : calibrateFlip(samples, flipDeg), {
    nucleus: own.nucleus,
    type: typeOf(incoming, options),
    sliceMm,
    gradientMtPerM: sliceMm && !own.varyingMtPerM ? undefined : reading.gradientMtPerM,
    isodelayMs: asWritten ? (stamp.isodelayUs * durationMs) / ownMs / 1000 : undefined,
    name: options.name ?? `${stemOf(fileName)}${entries.length > 1 ? ` ${entry.key}` : ''}`.slice(0, 200),
    source: { fileName, format: source.format.id, conjugated: own.conjugated },
  });
  pulse.report.notes.push(
    ...own.warnings,
    ...overrides(own, ownMs, options),
    ...(group > 1
      ? [`Every ${group} of its ${points} samples were averaged, to stay within ${MAX_WAVEFORM_POINTS}.`]
      : []),
    ...(stamp ? [`It was exported from pulse ${stamp.id}.`] : []),
  );
  return pulse;
}
