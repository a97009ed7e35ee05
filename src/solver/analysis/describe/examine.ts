// Decides where a pulse works and what it does there. Frequencies are positions where there is a gradient.
import type { PulseType } from '../../model/request/schema.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import { flipOf, simulateProfile } from '../../model/simulator/response.ts';
import { toRadians } from '../../model/units.ts';
import { evenlySpaced } from '../plots/axis.ts';
import type { Interval } from '../plots/plot-data.ts';
import { findBands, LEAST_RIPPLE, MOST_RIPPLE, type FoundBand, type FoundBands } from './bands.ts';
import { halfHeightEdges, lobesOf, middleOf, walk } from './lobes.ts';
import { findPhase } from './phase.ts';
import { crossing, faintScaleOf, highest, survey, type Survey } from './survey.ts';
import { flipAt, hasStrongEnd, plateauAt, SPAN, toleranceOf, totalAreaOf, wholeRotation } from './turning.ts';
import type { Plateau } from './turning.ts';

const INVERTING = toRadians(135);
/** Past this, a band folds over in the middle, and the profile no longer shows where it is. */
const OVERTURNED = toRadians(215);
const SATURATING = toRadians(720);

export interface Findings extends Pick<FoundBands, 'bands' | 'stopRipple'> {
  type: PulseType;
  /** The range in which all else is stop band. Absent where the pulse leaves nothing alone. */
  stopRangeHz?: Interval;
  /** Set where the bands are only the neighbourhood of the pulse's centre, since its profile is no guide. */
  atCentre?: boolean;
  /** Radians, where that is more than a half turn. */
  rotation?: number;
  plateau?: Plateau;
  notes: string[];
}

export interface Expected {
  type?: PulseType;
  flipDeg?: number;
  withinHz?: number;
}

/** A pulse whose phase suits an echo is taken to make one. */
function findType(pulse: Playable, profile: Survey): PulseType {
  const inverts = highest(profile.rotations.map(flipOf)) > INVERTING;
  const candidate = inverts ? 'refocusing' : 'excitation';
  const phase = findPhase(candidate, pulse, findBands(candidate, profile).bands);
  if (inverts) return phase === 'linear' ? 'refocusing' : 'inversion';
  return phase === 'linear' || phase === 'minimum' ? 'excitation' : 'saturation';
}

/** The frequencies on either side of `hz` that get its flip. */
function bandAround(pulse: Playable, hz: number, reachHz: number): FoundBand {
  const flip = flipAt(pulse, hz);
  const offsets = evenlySpaced([0, reachHz], 257);
  const [below, above] = [-1, 1].map((side) =>
    simulateProfile(
      pulse,
      offsets.map((offset) => hz + side * offset),
    ).map(flipOf),
  );
  const holds = (k: number): boolean =>
    [below[k], above[k]].every((each) => Math.abs(each - flip) <= toleranceOf(flip));
  const halfHz = offsets[walk(0, 1, offsets.length, holds)];
  const passHz: Interval = [hz - halfHz, hz + halfHz];
  return { flip, ripple: LEAST_RIPPLE.bell, passHz, halfHeightHz: passHz, skirtHz: passHz };
}

function atCentres(pulse: Playable, centresHz: number[], type?: PulseType): Findings {
  const cycleHz = 1e6 / (pulse.dwellUs * pulse.radians.re.length);
  const bands = centresHz.map((hz) => bandAround(pulse, hz, 2 * cycleHz));
  const inverts = highest(bands.map(({ flip }) => flip)) > INVERTING;
  const found = type ?? (inverts ? 'inversion' : 'excitation');
  return { type: found, bands, stopRipple: LEAST_RIPPLE.bell, atCentre: true, notes: [] };
}

/** The middles of the bands of the small-tip response, the strongest first. */
export function smallTipCentres(pulse: Playable, withinHz?: number): number[] {
  const { frequencyHz, rotations } = survey(pulse, faintScaleOf(pulse), withinHz);
  const flips = rotations.map(flipOf);
  const lobes = lobesOf(flips).sort((p, q) => q.height - p.height);
  // The side lobes of a block pass half of its height once it overturns, but never here.
  return lobes.map((lobe) => Math.round(10 * middleOf(halfHeightEdges(frequencyHz, flips, lobe))) / 10 + 0);
}

/** Between the outermost points at half of the highest 1 − Mz. */
function envelopeOf({ frequencyHz, rotations }: Survey): Interval {
  const levels = rotations.map((rotation) => 1 - Math.cos(flipOf(rotation)));
  const half = highest(levels) / 2;
  const isHigh = (level: number): boolean => level >= half;
  return [
    crossing(frequencyHz, levels, levels.findIndex(isHigh), -1, half),
    crossing(frequencyHz, levels, levels.findLastIndex(isHigh), 1, half),
  ];
}

function overturned(
  pulse: Playable,
  profile: Survey,
  rotation: number,
  centresHz: number[],
  type?: PulseType,
): Findings {
  // Whole turns leave nothing to see, and many of them are there to saturate.
  const saturates = rotation > SATURATING || flipAt(pulse, centresHz[0]) < toRadians(10);
  const turnsAlike = (hz: number): boolean => Math.abs((wholeRotation(pulse, hz) ?? 0) - rotation) < toRadians(15);
  const nearest = centresHz
    .slice(0, 16)
    .filter(turnsAlike)
    .sort((p, q) => p - q);
  const findings = atCentres(pulse, nearest, type ?? (saturates ? 'saturation' : undefined));
  if (nearest.length < centresHz.length) {
    findings.notes.push(
      `It also acts at ${centresHz.length - nearest.length} other places, by other angles, which are not listed.`,
    );
  }
  if (nearest.length === 1) findings.bands[0].halfHeightHz = envelopeOf(profile);
  if (rotation > SATURATING)
    findings.notes.push('Its flip and ripples leave out relaxation, which matters over so many turns.');
  return { ...findings, rotation };
}

export function examine(pulse: Playable, { type: given, flipDeg, withinHz }: Expected): Findings {
  const profile = survey(pulse, 1, withinHz);
  const type = given ?? findType(pulse, profile);
  const { bands, stopRipple, count, standAlone } = findBands(type, profile, flipDeg);
  const isRagged = [stopRipple, ...bands.map(({ ripple }) => ripple)].some((ripple) => ripple >= MOST_RIPPLE);
  const main = bands.reduce((best, band) => (band.flip > 1.05 * best.flip ? band : best));
  const mainHz = middleOf(main.halfHeightHz);

  const centresHz = totalAreaOf(pulse) > Math.PI ? smallTipCentres(pulse, withinHz) : [];
  const whole = centresHz.length > 0 ? wholeRotation(pulse, centresHz[0]) : undefined;
  const rotation = whole && whole > Math.PI ? whole : undefined;
  const invertsCleanly = (): boolean => !isRagged && flipAt(pulse, centresHz[0]) >= toRadians(150);
  if (rotation && rotation > OVERTURNED && (rotation > SATURATING || !invertsCleanly()))
    return overturned(pulse, profile, rotation, centresHz, given);

  const onCarrier = hasStrongEnd(pulse) ? plateauAt(pulse, 0) : undefined;
  const isCleanBand = !isRagged && count === 1 && Math.abs(mainHz) < 0.1 * (main.halfHeightHz[1] - mainHz);
  if (onCarrier && !isCleanBand) {
    const byPlateau = onCarrier.to / onCarrier.from >= SPAN.adiabatic && onCarrier.flip > INVERTING;
    return { ...atCentres(pulse, [0], given ?? (byPlateau ? 'inversion' : undefined)), plateau: onCarrier };
  }

  const isActiveOnCarrier = flipAt(pulse, 0) > 0.25 * highest(profile.rotations.map(flipOf));
  if (isRagged && count > 1 && !standAlone && isActiveOnCarrier) {
    const findings = atCentres(pulse, [0], given);
    findings.notes.push('Away from its centre it has no quiet stop band, so only its centre is described.');
    return { ...findings, plateau: plateauAt(pulse, 0) };
  }

  const { frequencyHz } = profile;
  return {
    type,
    bands,
    stopRipple,
    stopRangeHz: stopRipple < MOST_RIPPLE ? [frequencyHz[0], frequencyHz[frequencyHz.length - 1]] : undefined,
    rotation,
    plateau: onCarrier ?? plateauAt(pulse, mainHz),
    notes: count > bands.length ? [`Of its ${count} bands, the ${bands.length} nearest to the centre are listed.`] : [],
  };
}
