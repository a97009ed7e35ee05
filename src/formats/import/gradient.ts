// The gradient that a pulse is played under: the file's or the user's, and otherwise none.
import { largestSize } from '../../solver/model/gradient.ts';
import { activeSpan } from '../../solver/analysis/describe/raw-waveform.ts';
import { hzPerMm, significant, type Nucleus } from '../../solver/model/units.ts';
import type { Incoming, NamedBytes, Question } from '../format.ts';
import type { GradientUnit, ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { remarksThatApply } from '../remarks.ts';
import { gradientInFile } from '../side-files.ts';

/** A gradient that changes by less than this share of itself under the RF is constant. */
const FLAT = 1e-3;

export interface GradientReading {
  /** The slice gradient, or the nominal one where it varies. Absent for none. */
  gradientMtPerM?: number;
  varyingMtPerM?: number[];
  gradientQuestion?: Question;
  /** The samples to keep, where a constant gradient or none would misstate what is played around the RF. */
  span?: [from: number, to: number];
  warnings: string[];
}

function mtPerMOf(unit: Exclude<GradientUnit, 'none'>, nucleus: Nucleus): number {
  return { 'mt-per-m': 1, 'g-per-cm': 10, 't-per-m': 1000, 'hz-per-m': 1 / (1000 * hzPerMm(1, nucleus)) }[unit];
}

export function gradientOf(
  { partners, file }: { file: NamedBytes; partners: NamedBytes[] },
  { rf, stamp, gradient: own, lacksGradient }: Incoming,
  nucleus: Nucleus,
  { gradientMtPerM: given, gradientUnit, sliceMm }: ImportOptions,
): GradientReading {
  const gradient = own ?? gradientInFile(partners, rf.re.length);
  const stored = Array.from(gradient?.values ?? []);
  const span = activeSpan(rf);
  const underRf = stored.slice(...span);
  const top = largestSize(underRf);
  if (given === 0 || gradientUnit === 'none') {
    return {
      warnings: remarksThatApply([
        [top || lacksGradient || stamp?.gradientMtPerM, 'Its gradient was left out, as asked.'],
      ]),
    };
  }
  if (!gradient && stamp?.gradient === 'varying') {
    const problem = 'this pulse works only with its varying gradient, which is in a file beside it';
    throw fileError(file.name, null, `${problem}. Import the two together.`);
  }
  const changesAround = !stamp && stored.some((value) => Math.abs(value - underRf[0]) > FLAT * top);
  if (top === 0) {
    const isOpen = lacksGradient && !given && !sliceMm;
    return {
      span: changesAround ? span : undefined,
      gradientMtPerM: given ?? (stamp?.gradientMtPerM || undefined),
      gradientQuestion: isOpen ? { option: 'gradientMtPerM', reason: lacksGradient } : undefined,
      warnings: lacksGradient && !isOpen ? [`${lacksGradient} A constant one stands in.`] : [],
    };
  }

  const varies = stamp
    ? stamp.gradient === 'varying'
    : underRf.some((value) => Math.abs(value - underRf[0]) > FLAT * top);
  const unit = gradient?.unit ?? gradientUnit;
  const ownFactor = unit && mtPerMOf(unit, nucleus);
  const factor = given ? given / top : ownFactor;
  if (!factor) {
    const reason = `${gradient?.name ?? 'Its gradient'} has no unit; it peaks at ${significant(top)}.`;
    return { gradientQuestion: sliceMm && !varies ? undefined : { option: 'gradientUnit', reason }, warnings: [] };
  }
  const warnings = remarksThatApply([
    [
      given && ownFactor,
      `The gradient was set as asked; the file's own is ${significant(top * (ownFactor ?? 0), 4)} mT/m.`,
    ],
    [
      !varies && underRf[0] < 0,
      'Its gradient is negative. Positions are given along the gradient, and so are mirrored.',
    ],
  ]);
  if (!varies) return { gradientMtPerM: top * factor, span: changesAround ? span : undefined, warnings };
  return { gradientMtPerM: top * factor, varyingMtPerM: stored.map((value) => value * factor), warnings };
}
