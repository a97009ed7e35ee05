import { complexFrom, peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { hzPerUt, toDegrees } from '../../solver/model/units.ts';
import type { ReaderId } from '../format-ids.ts';
import type { Entry, NamedBytes, Question } from '../format.ts';
import type { AmplitudeUnit, ImportOptions } from '../import-options.ts';
import { interpret, type Source } from './interpret.ts';
import { openFiles, ownPulse } from './open.ts';
import { looksLikeRadians, questionsFor } from './questions.ts';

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
  /** The largest under the RF; null for none, or where its unit is not known. */
  gradientMtPerM: number | null;
  carrierHz: number;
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
  format: ReaderId | 'slfrank';
  fileName: string;
  partners: string[];
  candidates: Candidate[];
  /** Why others in the file are not listed. */
  leftOut: string[];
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
  const played = { gradientMtPerM: report.gradientMtPerM || null, carrierHz: waveform?.carrierHz ?? 0 };
  return {
    key: '1',
    label: name,
    ...figures,
    ...played,
    conjugate: false,
    suggestedUnit: null,
    asks: [],
    warnings: [],
  };
}

function describe(source: Source, entry: Entry, options: ImportOptions): Candidate {
  const pulse = entry.decode();
  const reading = interpret(source, pulse, { ...options, durationMs: undefined, unit: undefined });
  const { shape, dwellUs, peakHz } = reading;
  const points = shape.re.length;
  return {
    key: entry.key,
    label: entry.label,
    points,
    durationMs: dwellUs ? (dwellUs * points) / 1000 : null,
    peakUt: peakHz ? peakHz / hzPerUt(reading.nucleus) : null,
    nominalFlipDeg: pulse.stamp?.flipDeg ?? pulse.nominalFlipDeg ?? null,
    gradientMtPerM: reading.gradientMtPerM ?? null,
    carrierHz: reading.carrierHz ?? 0,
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
  if (native)
    return { format: 'slfrank', fileName: files[0].name, partners: [], candidates: [describeOwn(native)], leftOut: [] };
  const { entries, leftOut, ...source } = openFiles(files, options);
  const candidates: Candidate[] = [];
  const refusals: InputError[] = [];
  for (const entry of entries.slice(0, MAX_CANDIDATES)) {
    try {
      candidates.push(describe(entry.source ?? source, entry, options));
    } catch (error) {
      // One empty or broken variable must not hide the others.
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
    }
  }
  if (candidates.length === 0) throw refusals[0];
  if (entries.length > MAX_CANDIDATES) {
    const warning = `Only the first ${MAX_CANDIDATES} of ${entries.length} pulses are listed; any can be chosen by name.`;
    for (const candidate of candidates) candidate.warnings.push(warning);
  }
  return {
    format: source.format.id,
    fileName: source.file.name,
    partners: source.partners.map(({ name }) => name),
    candidates,
    leftOut: [...leftOut, ...new Set(refusals.map(({ message }) => message))].slice(0, MAX_CANDIDATES),
  };
}
