// Where to look: at which frequency a pulse's slice is seen, and how far out in position.
import { MAX_BANDS, type GradientShape, type ProfileBand } from '../../model/request/schema.ts';
import { DEFAULT_FOV_MM } from '../../model/request/shape.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import { hzPerMm, type Nucleus } from '../../model/units.ts';
import { smallTipCentres } from './examine.ts';
import { playableRaw, strongestGradient, type RawWaveform } from './raw-waveform.ts';
import { findSpectrum, retraces, seenFrom, strongestHz, type FoundSpectrum } from './spectral.ts';
import { faintScaleOf } from './survey.ts';

/** What a file or its user says of a pulse with a varying gradient. */
export interface Hints {
  nucleus?: Nucleus;
  gradientShape?: GradientShape;
  fovMm?: number;
  spectrum?: ProfileBand[];
}

export interface Focus {
  /** As the spins of its strongest frequency see it. Positions are frequencies under its strongest gradient. */
  pulse: Playable;
  /** Present where slices come again further out, so that a field of view must say which count. */
  fovMm?: number;
  withinHz?: number;
  spectrum?: FoundSpectrum;
}

/** With `smallTip`, the samples' amplitude means nothing. */
export function focusOf(raw: RawWaveform, hints: Hints, smallTip = false): Focus {
  const pulse = playableRaw(raw);
  const { nucleus = '1H', gradientShape, spectrum: stated } = hints;
  if (!pulse.gradientScale) return { pulse };
  // Our own files state their spectrum if they have one.
  const isSpectral = gradientShape ? stated !== undefined : retraces(pulse);
  if (!isSpectral && !hints.fovMm && smallTipCentres(pulse).length <= MAX_BANDS) return { pulse };
  const { fovMm = DEFAULT_FOV_MM } = hints;
  const withinHz = (hzPerMm(strongestGradient(raw) ?? 0, nucleus) * fovMm) / 2;
  if (!isSpectral) return { pulse, fovMm, withinHz };
  const spectrum = findSpectrum(pulse, withinHz, stated, smallTip ? faintScaleOf(pulse) : 1);
  return { pulse: seenFrom(pulse, strongestHz(spectrum.rows)), fovMm, withinHz, spectrum };
}
