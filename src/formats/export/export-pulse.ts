import { withCurrentFigures } from '../../solver/analysis/corrections.ts';
import { measureWaveform } from '../../solver/analysis/figures/figures.ts';
import type { ProgressListener, Pulse } from '../../solver/model/pulse.ts';
import { isSelective } from '../../solver/model/request/shape.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { phaseIsConjugated } from '../convention.ts';
import { safeFileName } from '../file-names.ts';
import type { Format, FormatId, NamedBytes } from '../format.ts';
import { resolveOptions, type OptionValues } from '../options.ts';
import type { Outgoing, Written } from '../outgoing.ts';
import { withRamps } from '../ramps.ts';
import { gradientFile } from '../side-files.ts';
import { formatById } from '../table.ts';
import { fitToGrid, playable, type PlayablePulse, type Refitted } from './grid.ts';
import { outgoingOf, type Destination } from './outgoing.ts';
import { readBack, type ReadBack } from './read-back.ts';
import { isRefinable, refinedUnder } from './refine.ts';
import { generalInstructions, generalWarnings } from './remarks.ts';

export interface ExportResult extends ReadBack {
  format: FormatId;
  /** With the defaults filled in. */
  options: OptionValues;
  /** Whether the files hold the negated phase: the `conjugate` option, reversed on a scanner by a negative γ. */
  conjugated: boolean;
  files: NamedBytes[];
  /** Everything that the user should read, the risks first. */
  warnings: string[];
  /** Those of the warnings that are routine: how to play the files. */
  instructions: string[];
  /** Set when the waveform had to move to another dwell. */
  refitted: Refitted | null;
}

export interface ExportSetting {
  name?: string;
  /** Gives the rasters, the limits of ramps and rephaser, and the nerve model. */
  scanner?: ScannerProfile;
  onProgress?: ProgressListener;
}

type Checked = Written & ReadBack & { written: Outgoing };

/** The `gradient` option can take a constant gradient away, or give one to a pulse that was only taken to have none. */
function withGradientAsked(pulse: PlayablePulse, asked: unknown): { pulse: PlayablePulse; warnings: string[] } {
  const { request, waveform, partner } = pulse;
  const selective = isSelective(request);
  if (asked !== (selective ? 'none' : 'slice')) return { pulse, warnings: [] };
  if (waveform.gradientMtPerM) {
    return { pulse, warnings: ['The gradient is written all the same: the pulse works only as it varies.'] };
  }
  if ((pulse.asked ?? request).gradientShape === 'none') {
    return {
      pulse,
      warnings: ['A slice gradient was asked for, but this pulse is not slice-selective and gets none.'],
    };
  }
  const changed = { ...request, gradientShape: selective ? 'none' : 'constant', widthTolerance: 1 } as const;
  const report = { ...pulse.report, ...measureWaveform(changed, waveform, partner) };
  return { pulse: { ...pulse, request: changed, report }, warnings: [] };
}

function withPhaseOffset(pulse: PlayablePulse, degrees: number): PlayablePulse {
  const { waveform } = pulse;
  return { ...pulse, waveform: { ...waveform, carrierPhaseDeg: (waveform.carrierPhaseDeg ?? 0) + degrees } };
}

/** How far the ripples are past their limits, for choosing between two ways to write a pulse. */
function shortfallOf({ figures }: Checked, { request }: Pulse): number {
  return figures.limitsMet
    ? 0
    : Math.max(figures.passRipple / request.passRipple, figures.stopRipple / request.stopRipple);
}

/**
 * The plain way, unless it breaks limits that the pulse met. Then the best of that, of carrying the rounding errors
 * forward, and of refining the RF for the gradient as the file plays it.
 */
function bestWriting(
  format: Format,
  pulse: PlayablePulse,
  options: OptionValues,
  destination: Destination,
  onProgress?: ProgressListener,
): Checked {
  const check = (candidate: PlayablePulse, carryRounding = false): Checked => {
    const bare = { ...outgoingOf(candidate, destination), carryRounding };
    const written = options.ramps ? withRamps(bare) : bare;
    const { files, ...remarks } = format.write(written, options);
    if (written.gradientMtPerM && !format.holdsGradient) {
      files.push(gradientFile(files[0].name, written.gradientMtPerM, written));
    }
    return { files, ...remarks, written, ...readBack(format.id, files, written, options, candidate) };
  };
  const plain = check(pulse);
  if (plain.figures.limitsMet || !pulse.report.limitsMet) return plain;
  const candidates = [plain, ...(format.roundsSamples ? [check(pulse, true)] : [])];
  const { gradientMtPerM } = plain.waveform;
  if (format.isModule && gradientMtPerM && isRefinable(pulse) && !candidates.at(-1)?.figures.limitsMet) {
    const { reHz, imHz, isodelayMs, trailingAreaMtMsPerM } = refinedUnder(pulse, gradientMtPerM, onProgress);
    const refined = { ...pulse.waveform, reHz, imHz, isodelayMs, trailingAreaMtMsPerM };
    candidates.push(check({ ...pulse, waveform: refined }, format.roundsSamples));
  }
  return candidates.reduce((best, each) => (shortfallOf(each, pulse) < shortfallOf(best, pulse) ? each : best));
}

/** Writes a pulse in a format, plays the bytes as the vendor's software would, and simulates that. */
export function exportPulse(
  stored: Pulse,
  formatId: string,
  given: OptionValues = {},
  { name, scanner, onProgress }: ExportSetting = {},
): ExportResult {
  const format = formatById(formatId);
  const options = resolveOptions(format.options, given, format.label);
  const { pulse, warnings: overruled } = withGradientAsked(playable(withCurrentFigures(stored)), options.gradient);
  const { waveform, request, id } = pulse;

  const grid = format.grid(options, waveform.gradientMtPerM !== undefined, scanner);
  const askedUs = options.dwellUs as number | undefined;
  const fitted = fitToGrid(pulse, grid, { label: format.label, askedUs, onProgress });
  const conjugate = options.conjugate === true;
  const conjugated = format.forScanner ? phaseIsConjugated(conjugate, request.nucleus) : conjugate;
  const destination = {
    id,
    name: safeFileName(name ?? pulse.name ?? `${request.type}_${id.slice(0, 8)}`),
    negatePhase: conjugated,
    scanner,
    slewTPerMPerS: options.slewRate as number | undefined,
  };

  onProgress?.({ stage: 'checking the files' });
  const turned = withPhaseOffset(fitted.pulse, Number(options.phaseOffsetDeg ?? 0));
  const { written, ...checked } = bestWriting(format, turned, options, destination, onProgress);
  const exported = { ...checked, format, pulse, written, fileName: checked.files[0].name };
  const instructions = [...generalInstructions(exported), ...(checked.instructions ?? [])];
  const corrections = (pulse.report.corrections ?? []).map((text) => `Corrected: ${text}`);
  const warnings = [...generalWarnings(exported), ...overruled, ...corrections, ...checked.warnings, ...instructions];
  return { format: format.id, options, conjugated, ...checked, warnings, instructions, refitted: fitted.refitted };
}
