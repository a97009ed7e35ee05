// Sets a shape's amplitude from a flip angle. Its area would do only for a small tip on resonance.
import { peakOf } from '../../numerics/complex.ts';
import { InputError } from '../../model/errors.ts';
import { leastAt } from '../../numerics/golden-section.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import { flipOf, simulateProfile } from '../../model/simulator/response.ts';
import { significant, toDegrees, toRadians } from '../../model/units.ts';
import { checkWaveform, playableRaw, withEnoughSamples, type RawWaveform } from './raw-waveform.ts';
import { halfHeightEdges, highest, lobesOf, survey, type Survey } from './survey.ts';

/** A complex pulse may never reach 180° exactly. Its first maximum counts if it is this close. */
const NEAR_ENOUGH = toRadians(15);
/** In steps of this many radians of the small-tip flip, the search cannot jump over a maximum. */
const STEP = 0.1;
const MOST_STEPS = 400;

/** The least scale that gives the flip at this frequency, if there is one. */
function scaleAt(pulse: Playable, hz: number, flip: number, step: number): number | undefined {
  const flipAt = (scale: number): number => flipOf(simulateProfile(pulse, [hz], scale)[0]);
  const closest = (low: number, high: number): number =>
    leastAt((scale) => Math.abs(flipAt(scale) - flip), Math.max(low, 0), high, 1e-10 * high);
  for (let k = 1, before = 0; k <= MOST_STEPS; k++) {
    const reached = flipAt(k * step);
    if (reached >= flip) return closest((k - 1) * step, k * step);
    if (reached < before && before > flip - NEAR_ENOUGH) return closest((k - 2) * step, k * step);
    before = reached;
  }
  return undefined;
}

/** The middle of the band that holds `hz`, or else of the strongest band. */
function bandCentreHz({ frequencyHz, rotations }: Survey, hz?: number): number {
  const flips = rotations.map(flipOf);
  const bands = lobesOf(flips).map((lobe) => halfHeightEdges(frequencyHz, flips, lobe));
  const holding = (wanted = NaN): number[] | undefined => bands.find(([from, to]) => from <= wanted && wanted <= to);
  const [from, to] = holding(hz) ?? holding(frequencyHz[flips.indexOf(highest(flips))]) ?? bands[0];
  return (from + to) / 2;
}

/** Scales a shape of any size so that it turns spins at the middle of its own band by `flipDeg`. */
export function calibrateFlip(shape: RawWaveform, flipDeg: number): RawWaveform {
  checkWaveform(shape);
  if (!(flipDeg > 0 && flipDeg <= 180)) {
    throw new InputError('Give a flip angle above 0° and up to 180°, or give the peak B1.', { field: 'flipDeg' });
  }
  const flip = toRadians(flipDeg);
  const pulse = playableRaw(withEnoughSamples(shape));
  const faint = 1e-3 / (peakOf(pulse.radians) * pulse.radians.re.length);
  const smallTip = survey(pulse, faint);
  const response = smallTip.rotations.map(flipOf);
  const step = (STEP * faint) / highest(response);

  // A pulse made for a large flip can have a dip in the middle of its small-tip response, and so look like two bands.
  const lobes = lobesOf(response);
  const middle = (lobes[0].first + lobes[lobes.length - 1].last) >> 1;
  const mayBeOneBand = lobes.length > 1 && response[middle] > 0.1 * highest(response);
  const centres = [...(mayBeOneBand ? [smallTip.frequencyHz[middle]] : []), bandCentreHz(smallTip)];
  for (const hz of centres) {
    const rough = scaleAt(pulse, hz, flip, step);
    if (rough === undefined) continue;
    const profile = survey(pulse, rough);
    const flips = profile.rotations.map(flipOf);
    if (hz !== centres.at(-1) && (lobesOf(flips).length > 1 || highest(flips) > 1.3 * flip)) continue;
    const scale = scaleAt(pulse, bandCentreHz(profile, hz), flip, step) ?? rough;
    return { ...shape, reHz: shape.reHz.map((re) => re * scale), imHz: shape.imHz.map((im) => im * scale) };
  }
  const scales = Array.from({ length: MOST_STEPS }, (_, k) => (k + 1) * step);
  const most = highest(scales.map((scale) => flipOf(simulateProfile(pulse, centres.slice(-1), scale)[0])));
  const advice = `Give a flip of at most ${significant(toDegrees(most), 2, 'down')}°, or give the peak B1.`;
  throw new InputError(`No amplitude makes this shape turn its band by ${flipDeg}°. ${advice}`, { field: 'flipDeg' });
}
