// Sets a shape's amplitude from a flip angle. Its area would do only for a small tip on resonance.
import { InputError } from '../../model/errors.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import { flipOf } from '../../model/simulator/response.ts';
import { significant, toDegrees, toRadians } from '../../model/units.ts';
import { leastAt } from '../../numerics/golden-section.ts';
import { smallTipCentres } from './examine.ts';
import { focusOf, type Hints } from './focus.ts';
import { halfHeightEdges, lobesOf } from './lobes.ts';
import { checkWaveform, withEnoughSamples, type RawWaveform } from './raw-waveform.ts';
import { faintScaleOf, highest, survey, type Survey } from './survey.ts';
import { flipAt, hasStrongEnd, plateauAt, smallTipFlip, SPAN, totalAreaOf, wholeRotation } from './turning.ts';

export const MAX_ROTATION_DEG = 100_000;
/** An adiabatic pulse that is given only a flip is played this far above its threshold. */
const ABOVE_THRESHOLD = 1.5;
/** A complex pulse may never reach 180° exactly. Its first maximum counts if it is this close. */
const NEAR_ENOUGH = toRadians(15);
/** In steps of this many radians of the small-tip flip, the search cannot jump over a maximum. */
const STEP = 0.1;
const MOST_STEPS = 400;

/** The least scale that gives the flip at this frequency, if there is one. */
function scaleAt(pulse: Playable, hz: number, flip: number, step: number): number | undefined {
  const closest = (low: number, high: number): number =>
    leastAt((scale) => Math.abs(flipAt(pulse, hz, scale) - flip), Math.max(low, 0), high, 1e-10 * high);
  for (let k = 1, before = 0; k <= MOST_STEPS; k++) {
    const reached = flipAt(pulse, hz, k * step);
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

function refuse(problem: string, advice: string): never {
  throw new InputError(`${problem}. ${advice}`, { field: 'flipDeg' });
}

function scaled(pulse: Playable, scale: number): Playable {
  const { re, im } = pulse.radians;
  return { ...pulse, radians: { re: re.map((value) => value * scale), im: im.map((value) => value * scale) } };
}

/** Past a half turn, only spins that turn about one axis have a flip that can be counted. */
function scaleForTurns(pulse: Playable, flipDeg: number, withinHz?: number): number {
  const [hz] = smallTipCentres(pulse, withinHz);
  const scale = toRadians(flipDeg) / smallTipFlip(pulse, hz);
  if (wholeRotation(scaled(pulse, scale), hz)) return scale;
  return refuse(`This shape turns spins about a changing axis, so it has no flip of ${flipDeg}°`, 'Give the peak B1.');
}

/** A half passage or a BIR pulse has one flip at any B1 above its threshold. Nothing for other pulses. */
function scaleOnPlateau(pulse: Playable, flipDeg: number): number | undefined {
  const perRadian = 1 / totalAreaOf(pulse);
  const plateau = hasStrongEnd(pulse) ? plateauAt(scaled(pulse, perRadian), 0) : undefined;
  if (!plateau || plateau.to / plateau.from < SPAN.adiabatic) return undefined;
  if (Math.abs(toRadians(flipDeg) - plateau.flip) <= plateau.tolerance)
    return ABOVE_THRESHOLD * plateau.from * perRadian;
  // A sweep that inverts gives any smaller flip on its way there.
  if (plateau.flip === Math.PI) return undefined;
  const problem = `This adiabatic shape turns spins by ${significant(toDegrees(plateau.flip))}° at any B1 above its threshold`;
  return refuse(problem, 'Give that flip, or the peak B1.');
}

function scaleInBand(pulse: Playable, flipDeg: number, withinHz?: number): number {
  const flip = toRadians(flipDeg);
  const faint = faintScaleOf(pulse);
  const smallTip = survey(pulse, faint, withinHz);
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
    const profile = survey(pulse, rough, withinHz);
    const flips = profile.rotations.map(flipOf);
    if (hz !== centres.at(-1) && (lobesOf(flips).length > 1 || highest(flips) > 1.3 * flip)) continue;
    return scaleAt(pulse, bandCentreHz(profile, hz), flip, step) ?? rough;
  }
  const scales = Array.from({ length: MOST_STEPS }, (_, k) => (k + 1) * step);
  const most = highest(scales.map((scale) => flipAt(pulse, centres[centres.length - 1], scale)));
  const advice = `Give a flip of at most ${significant(toDegrees(most), 2, 'down')}°, or give the peak B1.`;
  return refuse(`No amplitude makes this shape turn its band by ${flipDeg}°`, advice);
}

/** Scales a shape of any size so that it turns spins at the middle of its own band by `flipDeg`. */
export function calibrateFlip(shape: RawWaveform, flipDeg: number, hints: Hints = {}): RawWaveform {
  checkWaveform(shape);
  if (!(flipDeg > 0 && flipDeg <= MAX_ROTATION_DEG)) {
    refuse(`A flip angle must be above 0° and up to ${MAX_ROTATION_DEG}°`, 'Give another, or the peak B1.');
  }
  const { pulse, withinHz } = focusOf(withEnoughSamples(shape), hints, true);
  const scale =
    flipDeg > 180
      ? scaleForTurns(pulse, flipDeg, withinHz)
      : (scaleOnPlateau(pulse, flipDeg) ?? scaleInBand(pulse, flipDeg, withinHz));
  return { ...shape, reHz: shape.reHz.map((re) => re * scale), imHz: shape.imHz.map((im) => im * scale) };
}
