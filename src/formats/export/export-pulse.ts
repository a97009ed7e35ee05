import { InputError } from '../../solver/model/errors.ts';
import { measureWaveform } from '../../solver/analysis/figures/figures.ts';
import type { Figures, ProgressListener, Pulse, Waveform } from '../../solver/model/pulse.ts';
import { GYROMAGNETIC_RATIO, significant } from '../../solver/model/units.ts';
import { phaseIsConjugated } from '../convention.ts';
import { safeFileName } from '../file-names.ts';
import type { Format, FormatId, NamedBytes, Outgoing } from '../format.ts';
import { resolveOptions, type OptionValues } from '../options.ts';
import { remarksThatApply } from '../remarks.ts';
import { gradientFile } from '../side-files.ts';
import { formatById } from '../table.ts';
import { fitToGrid, type PlayablePulse, type Refitted } from './grid.ts';
import { outgoingOf } from './outgoing.ts';
import { readBack } from './read-back.ts';

export interface ExportResult {
  format: FormatId;
  /** With the defaults filled in. */
  options: OptionValues;
  /** Whether the files hold the negated phase: the `conjugate` option, reversed on a scanner by a negative γ. */
  conjugated: boolean;
  files: NamedBytes[];
  warnings: string[];
  /** Decoded from the files, in the app's convention. */
  waveform: Waveform;
  /** Simulated from that waveform, against the pulse's request. */
  figures: Figures;
  /** Set when the waveform had to move to another dwell. */
  refitted: Refitted | null;
}

type Checked = Pick<ExportResult, 'files' | 'warnings' | 'waveform' | 'figures'>;

const percent = (fraction: number): string => `${significant(100 * fraction, 4)} %`;

function writeAndCheck(format: Format, outgoing: Outgoing, options: OptionValues, pulse: Pulse): Checked {
  const { files, warnings } = format.write(outgoing, options);
  if (outgoing.gradientMtPerM && !format.holdsGradient) {
    const beside = gradientFile(files[0].name, outgoing.gradientMtPerM, outgoing);
    files.push(beside);
    warnings.unshift(
      `${format.label} cannot hold a varying gradient, and under a constant one this pulse gives the wrong slice. ` +
        `Your sequence must play ${beside.name} with it; the figures assume that it does.`,
    );
  }
  const waveform = readBack(format, files, outgoing);
  return { files, warnings, waveform, figures: measureWaveform(pulse.request, waveform, pulse.partner) };
}

/** Plain rounding, unless it breaks the limits and carrying the rounding errors forward does better. */
function bestRounding(format: Format, outgoing: Outgoing, options: OptionValues, pulse: Pulse): Checked {
  const plain = writeAndCheck(format, outgoing, options, pulse);
  if (plain.figures.limitsMet || !pulse.report.limitsMet) return plain;
  const carried = writeAndCheck(format, { ...outgoing, carryRounding: true }, options, pulse);
  const { passRipple, stopRipple } = pulse.request;
  const excess = ({ figures }: Checked): number =>
    Math.max(figures.passRipple / passRipple, figures.stopRipple / stopRipple);
  return excess(carried) < excess(plain) ? carried : plain;
}

function generalWarnings(format: Format, { request, report }: Pulse, figures: Figures): string[] {
  const ripples = `pass ripple ${percent(figures.passRipple)}, stop ripple ${percent(figures.stopRipple)}`;
  const asked = `${percent(request.passRipple)} and ${percent(request.stopRipple)}`;
  return remarksThatApply([
    [
      !figures.limitsMet,
      report.limitsMet
        ? `As written, the pulse misses limits that it met before: ${ripples}, against ${asked}.`
        : `The pulse misses its limits, as it did before export: ${ripples}, against ${asked}.`,
    ],
    [
      Math.abs(figures.durationMs / report.durationMs - 1) > 1e-6,
      `It now lasts ${significant(figures.durationMs, 7)} ms, not ${significant(report.durationMs, 7)} ms.`,
    ],
    [
      format.forScanner && GYROMAGNETIC_RATIO[request.nucleus] < 0,
      `${request.nucleus} has a negative γ, so the phase has the opposite sign to that of a 1H pulse. Not every scanner wants that: run the phantom experiment's phase-sign check for this nucleus.`,
    ],
  ]);
}

/** Writes a pulse in a format, decodes the bytes again and simulates them. The files are named after `name`. */
export function exportPulse(
  pulse: Pulse,
  formatId: string,
  given: OptionValues = {},
  { name, onProgress }: { name?: string; onProgress?: ProgressListener } = {},
): ExportResult {
  const format = formatById(formatId);
  const options = resolveOptions(format.options, given, format.label);
  const { waveform, request } = pulse;
  if (!waveform)
    throw new InputError('This pulse is a preview and has no waveform. Design it again without --preview.');

  const grid = format.grid(options, waveform.gradientMtPerM !== undefined);
  const askedUs = options.dwellUs as number | undefined;
  const fitted = fitToGrid(pulse as PlayablePulse, grid, { label: format.label, askedUs, onProgress });
  const conjugate = options.conjugate === true;
  const conjugated = format.forScanner ? phaseIsConjugated(conjugate, request.nucleus) : conjugate;
  const baseName = safeFileName(name ?? pulse.name ?? `${request.type}_${pulse.id.slice(0, 8)}`);

  onProgress?.({ stage: 'checking the files' });
  const checked = bestRounding(format, outgoingOf(fitted.pulse, pulse.id, baseName, conjugated), options, fitted.pulse);
  const warnings = [...generalWarnings(format, pulse, checked.figures), ...checked.warnings];
  return { format: format.id, options, conjugated, ...checked, warnings, refitted: fitted.refitted };
}
