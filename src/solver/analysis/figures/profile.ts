// The profile held against a request's bands, at each of its frequencies and B1 scales.
import { checkedB1Scales } from '../../model/limits/b1-scales.ts';
import { phaseToleranceDegOf } from '../../model/limits/phase-tolerance.ts';
import { SLACK } from '../../model/limits/rule.ts';
import type { BandFigures, Figures } from '../../model/pulse.ts';
import {
  bandsOf,
  cyclesToHz,
  fovEdgeOf,
  mmPerCycle,
  reachOf,
  spectrumRowsOf,
  type Band,
  type SpectralRow,
} from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { endsAtFov, hasWholeGradient, isSelective } from '../../model/request/shape.ts';
import type { Played } from '../../model/simulator/played.ts';
import { toDegrees } from '../../model/units.ts';
import { responseAt } from '../../numerics/extrema.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { loadSamples } from '../../numerics/kernels/rotation.ts';
import { rotationAt, spectrumOf, type Spectrum } from '../../numerics/kernels/spectrum.ts';
import { acrossFrequency } from './across-frequency.ts';
import { betaPhase, phaseFromMean, phaseSpread, transversePhase } from './phase.ts';
import { passRippleOf, powerOf, powerRange, rephased, stopRippleOf, type Observation } from './ripple.ts';
import { edgesOf, widthsOf } from './widths.ts';

/** A pulse to be judged, and how its phase is to be read. */
export interface Subject extends Omit<Observation, 'spectrum' | 'span'> {
  playedAt: (hz: number) => Played;
}

export type ProfileFigures = Pick<
  Figures,
  | 'limitsMet'
  | 'passRipple'
  | 'stopRipple'
  | 'centreFlipDeg'
  | 'meanFlipDeg'
  | 'minFlipDeg'
  | 'maxFlipDeg'
  | 'transitionHz'
  | 'bandwidthHz'
  | 'phaseErrorDeg'
  | 'thicknessMm'
  | 'lobe'
  | 'bands'
>;

/** The worst that a band does. A stop band has no flips. */
interface Judged {
  band: Band;
  ripple: number;
  flips: number[];
  phaseErrorDeg: number;
}

const MEAN_POINTS = 64;
const FREQUENCIES_PER_CYCLE = 12;
/** Cycles beyond a table's rows within which its widths are sought. */
const TABLE_MARGIN = 300;

const flipDegOf = (power: number): number => toDegrees(2 * Math.asin(Math.sqrt(Math.min(Math.max(power, 0), 1))));
const middleOf = ({ from, to }: SpectralRow): number => (from + to) / 2;
const turnsOf = ({ type }: DesignRequest): number => (type === 'refocusing' ? 2 : 1);

/** Where the stop band ends, in cycles. */
export function stopEdgeOf(request: DesignRequest, played: Played): number {
  if (endsAtFov(request)) return fovEdgeOf(request);
  // Held samples repeat a slice beyond their Nyquist frequency, which may lie within the field of view.
  const seesGhosts = request.fovMm !== undefined && isSelective(request) && !played.hard;
  return Math.max(played.nyquist, seesGhosts ? fovEdgeOf(request) : 0);
}

/** The bands at a row's frequencies. Under a designed gradient, phase has a limit of its own. */
export function bandsAt(request: DesignRequest, row: SpectralRow, edge: number): Band[] {
  if (row.flipDeg === 0) return [{ ...row, from: -edge, to: edge }];
  const asRow = (hasWholeGradient(request) || request.spectrum) && {
    flipDeg: row.flipDeg,
    ripple: row.ripple,
    phaseDeg: undefined,
  };
  return bandsOf(request)
    .map((band) =>
      band.flipDeg > 0
        ? { ...band, ...asRow }
        : { ...band, from: Math.max(band.from, -edge), to: Math.min(band.to, edge) },
    )
    .filter(({ from, to }) => from <= to);
}

function judge(observation: Observation, band: Band): Judged {
  const { request, spectrum } = observation;
  if (band.flipDeg === 0) return { band, ripple: stopRippleOf(observation, band), flips: [], phaseErrorDeg: 0 };
  const phaseOf = request.type === 'excitation' ? transversePhase : betaPhase;
  const stray = phaseToleranceDegOf(request) ? phaseFromMean(spectrum, band, phaseOf) : 0;
  const flips = powerRange(spectrum, band).map(flipDegOf);
  return { band, ripple: passRippleOf(observation, band), flips, phaseErrorDeg: toDegrees(turnsOf(request) * stray) };
}

function worseOf(first: Judged, second: Judged): Judged {
  const flips = [...first.flips, ...second.flips];
  return {
    band: first.band,
    ripple: Math.max(first.ripple, second.ripple),
    flips: flips.length > 0 ? [Math.min(...flips), Math.max(...flips)] : [],
    phaseErrorDeg: Math.max(first.phaseErrorDeg, second.phaseErrorDeg),
  };
}

function frequenciesOf({ from, to }: SpectralRow, durationMs: number): number[] {
  const steps = 2 * Math.ceil((FREQUENCIES_PER_CYCLE * (to - from) * durationMs) / 1000);
  return Array.from({ length: steps + 1 }, (_, k) => from + ((to - from) * k) / (steps || 1));
}

/** One row of the spectrum: its worst for each band and, if it is tipped, the slices at its middle at the nominal B1. */
function rowFigures(subject: Subject, row: SpectralRow): { judged: Judged[]; nominal: Observation; reach: number } {
  const { request } = subject;
  const played = subject.playedAt(middleOf(row));
  const edge = stopEdgeOf(request, played);
  const reach = Math.max(
    Math.min(edge, request.profile ? reachOf(request) + TABLE_MARGIN : edge),
    reachOf(request) + 1,
  );
  const bands = bandsAt(request, row, edge);
  const simulate = (hz: number, b1Scale: number, from: number, to: number): Spectrum =>
    spectrumOf(loadSamples(hz === middleOf(row) ? played : subject.playedAt(hz), b1Scale), from, to);
  const observed = (spectrum: Spectrum): Observation => ({ ...subject, span: played.span, spectrum });
  const nominal = observed(simulate(middleOf(row), 1, -reach, reach));
  let judged = bands.map((band) => judge(nominal, band));
  for (const b1Scale of checkedB1Scales(request)) {
    if (b1Scale === 1 && row.from === row.to) continue;
    withScratch(() => {
      const spectrumAt = acrossFrequency(row, played.durationMs, (hz) =>
        simulate(hz, b1Scale, bands[0].from - 1, bands[bands.length - 1].to + 1),
      );
      for (const hz of frequenciesOf(row, played.durationMs)) {
        const observation = observed(spectrumAt(hz));
        judged = judged.map((worst) => worseOf(worst, judge(observation, worst.band)));
      }
    });
  }
  return { judged, nominal, reach };
}

function centreOf(observation: Observation, { band, ripple }: Judged, reach: number): BandFigures & { lobe: number } {
  const { request, spectrum } = observation;
  const cycles = (band.from + band.to) / 2;
  const v = new Float64Array(4);
  rotationAt(spectrum, cycles, v);
  const phase = rephased(observation)(cycles, v);
  const phaseDeg = toDegrees(Math.atan2(Math.sin(phase), Math.cos(phase)));
  const figures = {
    centreHz: cyclesToHz(request, cycles),
    flipDeg: flipDegOf(powerOf(cycles, v, 0)),
    phaseDeg,
    ripple,
  };
  if (!isSelective(request)) return { ...figures, lobe: 0 };
  const outer = request.profile ? 0 : ((1 + request.transitionFraction) * request.timeBandwidth) / 2;
  const { width, lobe } = edgesOf(observation, band, outer, reach);
  return { ...figures, centreMm: cycles * mmPerCycle(request), thicknessMm: width * mmPerCycle(request), lobe };
}

function meanFlipDegOf({ spectrum }: Observation, { from, to }: Band): number {
  let sum = 0;
  for (let k = 0; k < MEAN_POINTS; k++)
    sum += flipDegOf(responseAt(spectrum, powerOf, from + ((to - from) * (k + 0.5)) / MEAN_POINTS));
  return sum / MEAN_POINTS;
}

function phaseErrorOf(request: DesignRequest, pass: (Judged & { nominal: Observation })[]): number | null {
  if (request.type !== 'excitation' && request.type !== 'refocusing') return null;
  if (phaseToleranceDegOf(request)) return Math.max(...pass.map(({ phaseErrorDeg }) => phaseErrorDeg));
  const spreads = pass.map(({ nominal, band }) => phaseSpread(nominal.spectrum, band, rephased(nominal)));
  // The echo carries twice the phase of β.
  return toDegrees(turnsOf(request) * Math.max(...spreads));
}

/** Inside a `withScratch`. Frequencies across a slice are those under the nominal gradient. */
export function profileFigures(subject: Subject): ProfileFigures {
  const { request } = subject;
  const all = spectrumRowsOf(request).flatMap((row) => {
    const { judged, nominal, reach } = rowFigures(subject, row);
    return judged.map((each) => ({ ...each, row, nominal, reach }));
  });
  const pass = all.filter(({ band }) => band.flipDeg > 0);
  const stopRipple = Math.max(0, ...all.filter(({ band }) => band.flipDeg === 0).map(({ ripple }) => ripple));
  const main = pass.reduce((best, each) => (each.band.flipDeg > best.band.flipDeg ? each : best));
  const alike = request.profile ? [main] : pass.filter(({ band }) => band.flipDeg === main.band.flipDeg);
  const centres = pass.map((each) => ({
    ...centreOf(each.nominal, each, each.reach),
    ...(request.spectrum && { centreHz: middleOf(each.row) }),
  }));
  const { bandwidth, transition } = widthsOf(main.nominal, main.band, stopRipple || request.stopRipple, main.reach);
  const tolerance = SLACK * (request.flipToleranceDeg ?? Infinity);
  const thicknesses = (request.profile ? [centres[pass.indexOf(main)]] : centres).flatMap(
    ({ thicknessMm }) => thicknessMm ?? [],
  );
  const [thicknessMm = null] = thicknesses.sort(
    (p, q) => Math.abs(q - request.sliceMm) - Math.abs(p - request.sliceMm),
  );
  return {
    limitsMet: all.every(
      ({ band, ripple, flips }) =>
        ripple <= SLACK * band.ripple && flips.every((flip) => Math.abs(flip - band.flipDeg) <= tolerance),
    ),
    passRipple: Math.max(...pass.map(({ ripple }) => ripple)),
    stopRipple,
    centreFlipDeg: centres[pass.indexOf(main)].flipDeg,
    meanFlipDeg: meanFlipDegOf(main.nominal, main.band),
    minFlipDeg: Math.min(...alike.flatMap(({ flips }) => flips)),
    maxFlipDeg: Math.max(...pass.flatMap(({ flips }) => flips)),
    transitionHz: cyclesToHz(request, transition),
    bandwidthHz: cyclesToHz(request, bandwidth),
    phaseErrorDeg: phaseErrorOf(request, pass),
    thicknessMm,
    lobe: thicknessMm === null || request.profile ? null : Math.max(...centres.map(({ lobe }) => lobe)),
    bands: centres.map(({ lobe: _, ...band }) => band),
  };
}
