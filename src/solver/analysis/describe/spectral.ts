// A gradient that goes back and forth under the RF selects frequencies as well as a slice.
import type { ProfileBand } from '../../model/request/schema.ts';
import { radiansPerHz, type Playable } from '../../model/simulator/playable.ts';
import { flipOf, simulateProfile } from '../../model/simulator/response.ts';
import { significant, toDegrees, toRadians } from '../../model/units.ts';
import { energyOf, withPhase } from '../../numerics/complex.ts';
import { evenlySpaced } from '../plots/axis.ts';
import { rowOf } from './layout.ts';
import { halfHeightEdges, lobesOf, middleOf, walk } from './lobes.ts';
import { faintScaleOf, highest, survey } from './survey.ts';

/** Of the strongest lobe's RF energy, and of the strongest band's flip. */
const WEAKEST = { lobe: 1e-3, band: 0.15 };
/** A band's row covers the frequencies within this share of its flip. */
const FLAT = 0.02;

interface GradientLobe {
  start: number;
  end: number;
  sign: number;
  energy: number;
}

function partOf({ radians, gradientScale, ...rest }: Playable, start: number, end: number): Playable {
  const [re, im] = [radians.re.subarray(start, end), radians.im.subarray(start, end)];
  return { ...rest, radians: { re, im }, gradientScale: gradientScale?.subarray(start, end) };
}

/** The stretches of one gradient sign that carry RF. */
function lobesWithRf(pulse: Playable): GradientLobe[] {
  const lobes: GradientLobe[] = [];
  pulse.gradientScale?.forEach((scale, j) => {
    const [sign, open] = [Math.abs(scale) < 1e-3 ? 0 : Math.sign(scale), lobes.at(-1)];
    if (open && sign !== -open.sign) open.end = j + 1;
    else if (sign !== 0) lobes.push({ start: j, end: j + 1, sign, energy: 0 });
  });
  for (const lobe of lobes) lobe.energy = energyOf(partOf(pulse, lobe.start, lobe.end).radians);
  const strongest = highest(lobes.map(({ energy }) => energy));
  return lobes.filter(({ energy }) => energy > WEAKEST.lobe * strongest);
}

/** Whether the RF is played more than once at the same places in k-space. A rephaser under the RF's tail is not that. */
export function retraces(pulse: Playable): boolean {
  const energies = lobesWithRf(pulse)
    .map(({ energy }) => energy)
    .sort((p, q) => q - p);
  return energies.length > 2 || energies[1] > 0.1 * energies[0];
}

export function isFlyback(pulse: Playable): boolean {
  return lobesWithRf(pulse).every(({ sign }) => sign > 0);
}

/** The pulse as spins at `hz` see it. */
export function seenFrom(pulse: Playable, hz: number): Playable {
  const turn = radiansPerHz(pulse.dwellUs) * hz;
  return hz === 0 ? pulse : { ...pulse, radians: withPhase(pulse.radians, (j) => turn * (j + 0.5)) };
}

/** Each lobe's RF selects the slice by itself, so the strongest one says where that is. */
function sliceCentreHz(pulse: Playable, lobes: GradientLobe[], withinHz: number): number {
  const { start, end } = lobes.reduce((best, lobe) => (lobe.energy > best.energy ? lobe : best));
  const one = partOf(pulse, start, end);
  const { frequencyHz, rotations } = survey(one, faintScaleOf(one), withinHz);
  const flips = rotations.map(flipOf);
  const bands = lobesOf(flips).map((lobe) => halfHeightEdges(frequencyHz, flips, lobe));
  const [from, to] = bands.reduce((best, band) => (Math.abs(middleOf(band)) < Math.abs(middleOf(best)) ? band : best));
  return from < 0 && to > 0 ? 0 : middleOf([from, to]);
}

export interface FoundSpectrum {
  rows: ProfileBand[];
  /** The bands come again at about this spacing. */
  periodHz: number;
  /** Whether the rows are the ones that the file states. */
  stated: boolean;
}

/**
 * The frequencies that the slice's centre feels. Rows that the file states are taken if simulation bears them out,
 * since they hold weak bands, stop bands and the intended alias. Otherwise one period about 0 Hz is searched.
 */
export function findSpectrum(pulse: Playable, withinHz: number, stated?: ProfileBand[], b1Scale = 1): FoundSpectrum {
  const lobes = lobesWithRf(pulse);
  const gaps = lobes.slice(1).map(({ start, end }, k) => (start + end - lobes[k].start - lobes[k].end) / 2);
  const periodHz = 1e6 / (pulse.dwellUs * (gaps.sort((p, q) => p - q)[gaps.length >> 1] ?? pulse.radians.re.length));
  const positionHz = lobes.length > 0 ? sliceCentreHz(pulse, lobes, withinHz) : 0;
  const flipAt = (hz: number): number => flipOf(simulateProfile(pulse, [positionHz], b1Scale, hz)[0]);

  if (stated?.some(({ flipDeg }) => flipDeg > 0)) {
    const found = stated.map(({ fromHz = 0, toHz = 0 }) => flipAt((fromHz + toHz) / 2));
    const wanted = stated.map(({ flipDeg }) => toRadians(flipDeg));
    const ratio = highest(found) / highest(wanted);
    if (found.every((flip, k) => Math.abs(flip / ratio - wanted[k]) < 0.15 * highest(wanted))) {
      const isAsStated = Math.abs(ratio - 1) < 0.12;
      const rows = stated.map((row) => ({
        ...row,
        flipDeg: isAsStated ? row.flipDeg : Math.min(significant(ratio * row.flipDeg, 4), 180),
      }));
      return { rows, periodHz, stated: true };
    }
  }

  const cycles = 1e-6 * periodHz * pulse.dwellUs * pulse.radians.re.length;
  const frequencyHz = evenlySpaced([-periodHz, periodHz], Math.min(Math.max(24 * Math.ceil(cycles), 200), 1200) + 1);
  const flips = frequencyHz.map(flipAt);
  const all = lobesOf(flips, WEAKEST.band)
    .map((lobe) => ({ lobe, centreHz: middleOf(halfHeightEdges(frequencyHz, flips, lobe)) }))
    .sort((p, q) => Math.abs(p.centreHz) - Math.abs(q.centreHz));
  const rows = all
    .filter(({ centreHz }, k) => k === 0 || (Math.abs(centreHz) <= periodHz / 2 && k < 8))
    .sort((p, q) => p.centreHz - q.centreHz)
    .map(({ lobe: { first, last }, centreHz }) => {
      const [middle, flip] = [(first + last) >> 1, flipAt(centreHz)];
      const isFlat = (k: number): boolean => k >= first && k <= last && Math.abs(flips[k] / flip - 1) <= FLAT;
      const steps = Math.min(
        middle - walk(middle, -1, flips.length, isFlat),
        walk(middle, 1, flips.length, isFlat) - middle,
      );
      const halfHz = steps * (frequencyHz[1] - frequencyHz[0]);
      const flipDeg = Math.max(1e-6, significant(toDegrees(flip), 4));
      return rowOf([Math.round(centreHz - halfHz) + 0, Math.round(centreHz + halfHz) + 0], { flipDeg });
    });
  return { rows, periodHz, stated: false };
}

/** The middle of the row with the largest flip. */
export function strongestHz(rows: ProfileBand[]): number {
  const { fromHz = 0, toHz = 0 } = rows.reduce((best, row) => (row.flipDeg > best.flipDeg ? row : best));
  return (fromHz + toHz) / 2;
}
