import { InputError } from '../../solver/errors.ts';
import { hzPerUt, toDegrees } from '../../solver/units.ts';
import type { Entry, FormatId, Incoming, NamedBytes } from '../format.ts';
import { IMPORT_OPTIONS, type AmplitudeUnit, type ImportOptions } from '../import-options.ts';
import { resolveOptions } from '../options.ts';
import { netAreaOf } from '../polar.ts';
import { detect } from './detect.ts';
import { interpret, type Reading, type Source } from './interpret.ts';

const PREVIEW_POINTS = 400;
const MAX_CANDIDATES = 64;

/** What the user must say before a pulse can be imported. `amplitude` is any one of flipDeg, peakUt and unit. */
export interface Question {
  option: 'durationMs' | 'amplitude' | 'columns' | 'byteOrder';
  reason: string;
}

export interface Candidate {
  key: string;
  label: string;
  points: number;
  /** What the file itself says, or null. */
  durationMs: number | null;
  peakUt: number | null;
  nominalFlipDeg: number | null;
  /** Whether the stored phase will be negated. */
  conjugate: boolean;
  suggestedUnit: AmplitudeUnit | null;
  /** What the file leaves open. A question about its layout goes once it is answered. */
  asks: Question[];
  warnings: string[];
  preview: { magnitude: number[]; phaseDeg: number[] };
}

export interface Inspection {
  format: FormatId;
  fileName: string;
  partners: string[];
  candidates: Candidate[];
}

export function openFiles(files: NamedBytes[], options: ImportOptions): Source & { entries: Entry[] } {
  resolveOptions(IMPORT_OPTIONS, options, 'Import');
  const source = detect(files, options.format);
  return { ...source, entries: source.format.read(source.file, source.partners, options) };
}

/** A sum near π/2 or π is a flip angle. */
function looksLikeRadians({ rf, scale, areaSamples }: Incoming): boolean {
  return !scale && !areaSamples && [0.5, 1].some((turns) => Math.abs(netAreaOf(rf) / Math.PI / turns - 1) < 0.1);
}

export function questionsFor(pulse: Incoming, { dwellUs, peakHz }: Reading): Question[] {
  const { doubt, nominalFlipDeg, durationHint } = pulse;
  const hint = nominalFlipDeg ? ` Its header says ${nominalFlipDeg}°.` : '';
  const sum = looksLikeRadians(pulse) ? ` Its samples add up to ${netAreaOf(pulse.rf).toFixed(2)}, which suggests radians.` : '';
  const questions: Question[] = doubt ? [doubt] : [];
  if (!dwellUs) questions.push({ option: 'durationMs', reason: `The file gives no duration. ${durationHint ?? ''}`.trim() });
  if (!peakHz && !pulse.scale) questions.push({ option: 'amplitude', reason: `The file gives no absolute B1.${hint}${sum}` });
  return questions;
}

function describe(source: Source, entry: Entry, { nucleus, conjugate }: ImportOptions): Candidate {
  const pulse = entry.decode();
  const reading = interpret(source, pulse, { nucleus, conjugate });
  const { shape, dwellUs, peakHz } = reading;
  const points = shape.re.length;
  const count = Math.min(points, PREVIEW_POINTS);
  const shown = Array.from({ length: count }, (_, j) => Math.floor(((j + 0.5) * points) / count));
  return {
    key: entry.key,
    label: entry.label,
    points,
    durationMs: dwellUs ? (dwellUs * points) / 1000 : null,
    peakUt: peakHz ? peakHz / hzPerUt(reading.nucleus) : null,
    nominalFlipDeg: pulse.stamp?.flipDeg ?? pulse.nominalFlipDeg ?? null,
    conjugate: reading.conjugated,
    suggestedUnit: looksLikeRadians(pulse) ? 'radians' : null,
    asks: questionsFor(pulse, reading),
    warnings: reading.warnings,
    preview: {
      magnitude: shown.map((j) => Math.hypot(shape.re[j], shape.im[j])),
      phaseDeg: shown.map((j) => toDegrees(Math.atan2(shape.im[j], shape.re[j]))),
    },
  };
}

/** Says what one pulse's files hold and what must be asked, without simulating. They may come in any order. */
export function inspectFiles(files: NamedBytes[], options: ImportOptions = {}): Inspection {
  const { entries, ...source } = openFiles(files, options);
  const candidates: Candidate[] = [];
  let refusal: InputError | undefined;
  for (const entry of entries.slice(0, MAX_CANDIDATES)) {
    try {
      candidates.push(describe(source, entry, options));
    } catch (error) {
      // One empty or broken variable must not hide the others.
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (refusal && candidates.length === 0) throw refusal;
  if (entries.length > MAX_CANDIDATES) {
    const warning = `Only the first ${MAX_CANDIDATES} of ${entries.length} pulses are listed; any can be chosen by name.`;
    for (const candidate of candidates) candidate.warnings.push(warning);
  }
  return { format: source.format.id, fileName: source.file.name, partners: source.partners.map(({ name }) => name), candidates };
}
