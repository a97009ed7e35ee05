// From what a file holds to what would be played: the app's phase convention, a dwell, Hz and mT/m.
import { complexFrom, peakOf, withPhase, type ComplexArray } from '../../solver/numerics/complex.ts';
import { hzPerUt, significant, type Nucleus } from '../../solver/model/units.ts';
import { phaseIsConjugated } from '../convention.ts';
import type { Incoming, NamedBytes, Reader } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { conjugated } from '../polar.ts';
import { AMPLITUDE_SCALES } from '../tabular/names.ts';
import { gradientOf, type GradientReading } from './gradient.ts';

export interface Source {
  file: NamedBytes;
  partners: NamedBytes[];
  format: Reader;
}

/** The pulse at the file's own duration and amplitude, or the user's where the file has none. */
export interface Reading extends GradientReading {
  /** Left-handed, with a peak of 1. */
  shape: ComplexArray;
  dwellUs?: number;
  peakHz?: number;
  nucleus: Nucleus;
  conjugated: boolean;
  carrierHz?: number;
  carrierPhaseDeg?: number;
}

function checkSamples(fileName: string, { rf, gradient, sweepHz, stamp }: Incoming): void {
  const bad = rf.re.findIndex(
    (re, j) => !(Math.hypot(re, rf.im[j], gradient?.values[j] ?? 0, sweepHz?.[j] ?? 0) < 1e30),
  );
  if (bad >= 0) throw fileError(fileName, `sample ${bad + 1}`, 'it is not a finite number. Mend or remove it.');
  if (!(peakOf(rf) > 1e-30)) throw fileError(fileName, null, 'every sample is zero. Choose a file that holds RF.');
  if (stamp && stamp.points !== rf.re.length) {
    const problem = `it holds ${rf.re.length} samples, but was written with ${stamp.points}, so it is cut short or edited`;
    throw fileError(fileName, null, `${problem}. Copy it again or, to keep an edit, remove its "slfrank id=" comment.`);
  }
}

function isConjugated({ stamp }: Incoming, format: Reader, nucleus: Nucleus, asked?: boolean): boolean {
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

/** Into ±180°. Files give radians to six digits. */
const wrapped = (degrees: number): number => Number((degrees - 360 * Math.round(degrees / 360)).toFixed(3));

/** A frequency that never changes is a carrier. */
function splitSweep({ sweepHz }: Incoming): { sweepHz?: ArrayLike<number>; carrierHz?: number } {
  return sweepHz && Array.from(sweepHz).every((hz) => hz === sweepHz[0]) ? { carrierHz: sweepHz[0] } : { sweepHz };
}

/** Left-handed, a phase of −2π∫f dt acts at +f. Each sample gets the integral up to its middle. */
function swept(shape: ComplexArray, sweepHz?: ArrayLike<number>, dwellUs = 0): ComplexArray {
  if (!sweepHz) return shape;
  let cycles = 0;
  return withPhase(shape, (j) => {
    const own = 1e-6 * dwellUs * sweepHz[j];
    cycles += own;
    return -2 * Math.PI * (cycles - own / 2);
  });
}

export function interpret(source: Source, pulse: Incoming, options: ImportOptions): Reading {
  const { rf, stamp } = pulse;
  checkSamples(source.file.name, pulse);
  const nucleus = options.nucleus ?? stamp?.nucleus ?? pulse.nucleus ?? '1H';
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
  const { sweepHz, carrierHz = pulse.carrier?.hz ?? stamp?.carrierHz } = splitSweep(pulse);
  const shape = swept(complexFrom(rf.re, rf.im, 1 / peakOf(rf)), sweepHz, dwellUs);
  const ownPhaseDeg = pulse.carrier ? (negated ? -1 : 1) * pulse.carrier.phaseDeg : stamp?.carrierPhaseDeg;
  if (!(Math.abs(carrierHz ?? 0) <= 1e7 && Math.abs(ownPhaseDeg ?? 0) < 1e12)) {
    throw fileError(source.file.name, null, 'its frequency or phase offset is not a plausible number. Mend it.');
  }
  const gradient = gradientOf(source, pulse, nucleus, options);
  return {
    shape: negated ? conjugated(shape) : shape,
    carrierHz: (options.carrierHz ?? carrierHz) || undefined,
    carrierPhaseDeg: wrapped(options.carrierPhaseDeg ?? ownPhaseDeg ?? 0) || undefined,
    dwellUs: dwellUs && Number(dwellUs.toPrecision(15)),
    peakHz,
    nucleus,
    conjugated: negated,
    ...gradient,
    warnings: [...warnings, ...gradient.warnings],
  };
}
