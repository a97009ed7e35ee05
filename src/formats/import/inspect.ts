import { complexFrom, peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { hzPerUt, toDegrees } from '../../solver/model/units.ts';
import type { Entry, FormatId, NamedBytes } from '../format.ts';
import type { AmplitudeUnit, ImportOptions } from '../import-options.ts';
import { interpret, type Source } from './interpret.ts';
import { openFiles, ownPulse } from './open.ts';
import { looksLikeRadians, questionsFor, type Question } from './questions.ts';

const PREVIEW_POINTS = 400;
const MAX_CANDIDATES = 64;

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
  /** `slfrank` is our own pulse file. */
  format: FormatId | 'slfrank';
  fileName: string;
  partners: string[];
  candidates: Candidate[];
}

function previewOf({ re, im }: ComplexArray): Candidate['preview'] {
  const [count, peak] = [Math.min(re.length, PREVIEW_POINTS), peakOf({ re, im })];
  const shown = Array.from({ length: count }, (_, j) => Math.floor(((j + 0.5) * re.length) / count));
  return {
    magnitude: shown.map((j) => Math.hypot(re[j], im[j]) / peak),
    phaseDeg: shown.map((j) => toDegrees(Math.atan2(im[j], re[j]))),
  };
}

function describeOwn({ id, name = id, request, report, waveform, hardPulses }: Pulse): Candidate {
  const rf = complexFrom(waveform?.reHz ?? hardPulses?.re ?? [], waveform?.imHz ?? hardPulses?.im);
  const { durationMs, peakUt } = report;
  const figures = { points: rf.re.length, durationMs, peakUt, nominalFlipDeg: request.flipDeg, preview: previewOf(rf) };
  return { key: '1', label: name, ...figures, conjugate: false, suggestedUnit: null, asks: [], warnings: [] };
}

function describe(source: Source, entry: Entry, { nucleus, conjugate }: ImportOptions): Candidate {
  const pulse = entry.decode();
  const reading = interpret(source, pulse, { nucleus, conjugate });
  const { shape, dwellUs, peakHz } = reading;
  const points = shape.re.length;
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
    preview: previewOf(shape),
  };
}

/** Says what one pulse's files hold and what must be asked, without simulating. They may come in any order. */
export function inspectFiles(files: NamedBytes[], options: ImportOptions = {}): Inspection {
  const native = ownPulse(files, options);
  if (native) return { format: 'slfrank', fileName: files[0].name, partners: [], candidates: [describeOwn(native)] };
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
  return {
    format: source.format.id,
    fileName: source.file.name,
    partners: source.partners.map(({ name }) => name),
    candidates,
  };
}
