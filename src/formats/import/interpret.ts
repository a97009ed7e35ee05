// From what a file holds to what would be played: the app's phase convention, a dwell, Hz and mT/m.
import { complexFrom, peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import { hzPerMm, hzPerUt, significant, type Nucleus } from '../../solver/model/units.ts';
import { phaseIsConjugated } from '../convention.ts';
import type { Format, Incoming, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { conjugated, largestOf } from '../polar.ts';
import { activeSpan } from '../samples.ts';
import { gradientInFile } from '../side-files.ts';
import { AMPLITUDE_SCALES } from '../tabular/names.ts';

/** A gradient that changes by less than this share of itself under the RF is constant. */
const FLAT = 1e-3;

export interface Source {
  file: NamedBytes;
  partners: NamedBytes[];
  format: Format;
}

/** The pulse at the file's own duration and amplitude, or the user's where the file has none. */
export interface Reading {
  /** Left-handed, with a peak of 1. */
  shape: ComplexArray;
  dwellUs?: number;
  peakHz?: number;
  nucleus: Nucleus;
  conjugated: boolean;
  /** The slice gradient, or the nominal one where it varies. */
  gradientMtPerM?: number;
  varyingMtPerM?: number[];
  warnings: string[];
}

function checkSamples(fileName: string, { rf, gradient, stamp }: Incoming): void {
  const bad = rf.re.findIndex((re, j) => !(Math.hypot(re, rf.im[j], gradient?.values[j] ?? 0) < 1e30));
  if (bad >= 0) throw fileError(fileName, `sample ${bad + 1}`, 'it is not a finite number. Mend or remove it.');
  if (!(peakOf(rf) > 1e-30)) throw fileError(fileName, null, 'every sample is zero. Choose a file that holds RF.');
  if (stamp && stamp.points !== rf.re.length) {
    const problem = `it holds ${rf.re.length} samples, but was written with ${stamp.points}, so it is cut short or edited`;
    throw fileError(fileName, null, `${problem}. Copy it again or, to keep an edit, remove its "slfrank id=" comment.`);
  }
}

function isConjugated({ stamp }: Incoming, format: Format, nucleus: Nucleus, asked?: boolean): boolean {
  if (asked === undefined && stamp) return stamp.phase === 'conjugated';
  const conjugate = asked ?? format.options.some(({ key, default: on }) => key === 'conjugate' && on);
  return format.forScanner ? phaseIsConjugated(conjugate, nucleus) : conjugate;
}

function peakHzOf(pulse: Incoming, nucleus: Nucleus, dwellUs = NaN, scale = pulse.scale): number | undefined {
  const { stamp, areaSamples } = pulse;
  const perUnit = { hz: 1, ut: hzPerUt(nucleus), radians: 1e6 / (2 * Math.PI * dwellUs) };
  if (scale) return peakOf(pulse.rf) * scale.factor * perUnit[scale.unit] || undefined;
  // As a scanner would: from the nominal flip and the area in the header.
  if (stamp && areaSamples) return (1e6 * peakOf(pulse.rf) * stamp.flipDeg) / 360 / (areaSamples * dwellUs);
  return stamp?.peakHz;
}

function gradientOf(
  { partners, file }: Source,
  { rf, stamp, gradient: own }: Incoming,
  nucleus: Nucleus,
): Pick<Reading, 'gradientMtPerM' | 'varyingMtPerM'> {
  const gradient = own ?? gradientInFile(partners, rf.re.length);
  if (!gradient && stamp?.gradient === 'varying') {
    const problem = 'this pulse works only with its varying gradient, which is in a file beside it';
    throw fileError(file.name, null, `${problem}. Import the two together.`);
  }
  const perUnit = gradient?.unit === 'hz-per-m' ? 1 / (1000 * hzPerMm(1, nucleus)) : 1;
  const values = Array.from(gradient?.values ?? [], (value) => value * perUnit);
  const underRf = values.slice(...activeSpan(rf));
  const top = largestOf(underRf);
  const varies = stamp
    ? stamp.gradient === 'varying'
    : underRf.some((value) => Math.abs(value - underRf[0]) > FLAT * top);
  if (!varies || top === 0) return { gradientMtPerM: top || stamp?.gradientMtPerM };
  return { gradientMtPerM: stamp?.gradientMtPerM ?? top, varyingMtPerM: values };
}

export function interpret(source: Source, pulse: Incoming, options: ImportOptions): Reading {
  const { rf, stamp } = pulse;
  checkSamples(source.file.name, pulse);
  const nucleus = options.nucleus ?? stamp?.nucleus ?? '1H';
  const durationUs = stamp?.durationUs ?? (options.durationMs && 1000 * options.durationMs);
  const dwellUs = pulse.dwellUs || (durationUs && durationUs / rf.re.length);
  const peakHz = peakHzOf(pulse, nucleus, dwellUs, options.unit && AMPLITUDE_SCALES[options.unit]);
  if ([dwellUs, peakHz].some((value) => value !== undefined && !(value > 0 && value < 1e9))) {
    throw fileError(
      source.file.name,
      'the header',
      'its duration or amplitude is not a plausible number. Copy it again.',
    );
  }
  const warnings = [...pulse.warnings];
  if (stamp && peakHz && Math.abs(peakHz / stamp.peakHz - 1) > 0.01) {
    const [now, then] = [peakHz, stamp.peakHz].map((hz) => significant(hz, 4));
    warnings.push(`It now peaks at ${now} Hz, but was written with a peak of ${then} Hz.`);
  }
  const negated = isConjugated(pulse, source.format, nucleus, options.conjugate);
  const shape = complexFrom(rf.re, rf.im, 1 / peakOf(rf));
  return {
    shape: negated ? conjugated(shape) : shape,
    dwellUs: dwellUs && Number(dwellUs.toPrecision(15)),
    peakHz,
    nucleus,
    conjugated: negated,
    ...gradientOf(source, pulse, nucleus),
    warnings,
  };
}
