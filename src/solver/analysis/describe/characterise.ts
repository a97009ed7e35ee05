// Describes a waveform from elsewhere by simulating it, so that it can be treated like a designed pulse.
import type { Description, Guess } from '../../model/description.ts';
import { largestSize } from '../../model/gradient.ts';
import { pulseId } from '../../model/pulse-id.ts';
import { PULSE_FORMAT_VERSION, type Figures, type Pulse, type PulseSource, type Waveform } from '../../model/pulse.ts';
import { mainFrequencyHz, sliceGradientMtPerM } from '../../model/request/geometry.ts';
import type { DesignRequest, GradientShape, ProfileBand, PulseType } from '../../model/request/schema.ts';
import { isSelective } from '../../model/request/shape.ts';
import { encodingMs, trailingMs, type Playable } from '../../model/simulator/playable.ts';
import { playedWaveform } from '../../model/simulator/played.ts';
import { hzPerMm, significant, toDegrees, toRadians } from '../../model/units.ts';
import { measureWaveform, SLACK } from '../figures/figures.ts';
import { isodelayFromPhase } from '../figures/phase.ts';
import { withTrueTiming } from '../figures/timing.ts';
import { statedFlipDeg } from './bands.ts';
import { examine, type Findings } from './examine.ts';
import { focusOf, type Focus, type Hints } from './focus.ts';
import { widthOf } from './lobes.ts';
import { withBandPhases } from './phase.ts';
import { checkWaveform, durationMsOf, strongestGradient, withEnoughSamples, type RawWaveform } from './raw-waveform.ts';
import { layoutOf, mainBandOf, requestOf, withMeasuredLimits } from './request.ts';
import { isFlyback } from './spectral.ts';
import { SPAN } from './turning.ts';

export interface CharacteriseOptions extends Hints {
  /** What the file or the user says that the pulse is for. Otherwise its flip and phase decide. */
  type?: PulseType;
  /** Sets a constant gradient, unless one is known. With neither, the pulse has none. */
  sliceMm?: number;
  /** The constant slice gradient. */
  gradientMtPerM?: number;
  /** What one of our own files records. Otherwise they come from simulation. */
  flipDeg?: number;
  isodelayMs?: number;
  trailingAreaMtMsPerM?: number;
  /** Limits to judge it by. Without them it has none. */
  passRipple?: number;
  stopRipple?: number;
  name?: string;
  source?: PulseSource;
}

/** Beyond this a report gives the whole rotation, and not the angle from z. */
const COUNTED_DEG = 195;

/** A gradient that never changes is no part of the samples. */
function withoutFlatGradient({ gradientMtPerM, ...samples }: RawWaveform): RawWaveform {
  const varies = gradientMtPerM?.some((value) => Math.abs(value - gradientMtPerM[0]) > 1e-9 * Math.abs(value));
  return varies && strongestGradient({ ...samples, gradientMtPerM }) ? { ...samples, gradientMtPerM } : samples;
}

function timed(
  request: DesignRequest,
  raw: RawWaveform,
  pulse: Playable,
  findings: Findings,
  options: CharacteriseOptions,
): Waveform {
  const { isodelayMs, trailingAreaMtMsPerM } = options;
  // After whole half turns, or very many, the phase has no slope to read.
  const { atCentre, rotation } = findings;
  const hasSlope = !atCentre || !rotation || (rotation < 4 * Math.PI && Math.abs(Math.sin(rotation)) > 0.3);
  const fromPhase = (): number =>
    hasSlope
      ? isodelayFromPhase(request, playedWaveform(request, raw, mainFrequencyHz(request)))
      : encodingMs(pulse) / 2;
  if (!raw.gradientMtPerM) return { ...raw, isodelayMs: isodelayMs ?? fromPhase() };
  const area = trailingAreaMtMsPerM ?? sliceGradientMtPerM(request) * fromPhase();
  return withTrueTiming(request, { ...raw, isodelayMs: 0, trailingAreaMtMsPerM: area });
}

/** A spectral-spatial pulse is whole if it needs neither ramps nor a rephaser. */
function wholeShapeOf(request: DesignRequest, waveform: Waveform, pulse: Playable): GradientShape | undefined {
  const { gradientMtPerM: samples = [] } = waveform;
  const endsAtRest = [samples[0], samples[samples.length - 1]].every(
    (end) => Math.abs(end) <= 1e-3 * largestSize(samples),
  );
  const cyclesLeft = (trailingMs(waveform, sliceGradientMtPerM(request)) * request.timeBandwidth) / request.durationMs;
  if (!request.spectrum || !endsAtRest || (request.type === 'excitation' && Math.abs(cyclesLeft) > 0.02))
    return undefined;
  return isFlyback(pulse) ? 'flyback' : 'bipolar';
}

/** A report's flips are angles from z, and its width is found from the centre outwards. Neither suits whole turns. */
function withRotation(figures: Figures, { rotation, atCentre, bands }: Findings, request: DesignRequest): Figures {
  if (!rotation || toDegrees(rotation) <= COUNTED_DEG) return figures;
  const flipDeg = toDegrees(rotation);
  const bandwidthHz = atCentre && bands.length === 1 ? widthOf(bands[0].halfHeightHz) : figures.bandwidthHz;
  const thicknessMm =
    atCentre && isSelective(request) ? bandwidthHz / hzPerMm(figures.gradientMtPerM, request.nucleus) : undefined;
  const isMain = (own: number): boolean => atCentre === true || Math.abs(own - figures.centreFlipDeg) < 5;
  return {
    ...figures,
    centreFlipDeg: flipDeg,
    ...(atCentre && { meanFlipDeg: flipDeg, minFlipDeg: flipDeg, maxFlipDeg: flipDeg, bandwidthHz }),
    ...(thicknessMm && { thicknessMm }),
    bands: figures.bands.map((band) => ({
      ...band,
      ...(isMain(band.flipDeg) && { flipDeg }),
      ...(thicknessMm && { thicknessMm }),
    })),
  };
}

function breachesOf(figures: Figures, options: CharacteriseOptions): string[] {
  const percent = (ripple: number): string => `${significant(100 * ripple)} %`;
  return (['pass', 'stop'] as const).flatMap((band) => {
    const [found, limit = Infinity] = [figures[`${band}Ripple`], options[`${band}Ripple`]];
    return found > SLACK * limit ? `Its ${band} ripple is ${percent(found)}, over the ${percent(limit)} given.` : [];
  });
}

function guessesOf({ type }: DesignRequest, { fovMm }: Focus, options: CharacteriseOptions): Guess[] {
  const guesses: Guess[] = [];
  if (!options.type) guesses.push({ option: 'type', sentence: `Its flip and phase suggest that it is for ${type}.` });
  if (fovMm && !options.fovMm) {
    guesses.push({ option: 'fovMm', sentence: `Only positions within a field of view of ${fovMm} mm were judged.` });
  }
  return guesses;
}

function steadinessOf({ plateau }: Findings, peakUt: number): Pick<Description, 'adiabatic' | 'steady'> {
  if (!plateau) return { adiabatic: false };
  const [flipDeg, toleranceDeg] = [plateau.flip, plateau.tolerance].map((angle) => significant(toDegrees(angle), 4));
  return {
    adiabatic: plateau.to / plateau.from >= SPAN.adiabatic,
    steady: { flipDeg, toleranceDeg, fromUt: plateau.from * peakUt, toUt: plateau.to * peakUt },
  };
}

function statedRows(type: PulseType, { spectrum }: Focus): ProfileBand[] | undefined {
  if (spectrum?.stated) return spectrum.rows;
  return spectrum?.rows.map((row) =>
    row.flipDeg > 90 ? { ...row, flipDeg: statedFlipDeg(type, toRadians(row.flipDeg)) } : row,
  );
}

function spectrumNotes({ spectrum }: Focus, stated: boolean): string[] {
  if (!spectrum) return [];
  const repeats = `Its frequency bands come again about every ${significant(spectrum.periodHz)} Hz.`;
  if (spectrum.stated) return [repeats];
  const differs =
    'Simulation does not give the frequency bands that the file states. Check the sign of its phase (--conjugate).';
  return [`${repeats} Those nearest to 0 Hz are listed.`, ...(stated ? [differs] : [])];
}

/** A pulse whose `request` and `description` hold what simulation found. It is judged only by the limits given. */
export function characterise(samples: RawWaveform, options: CharacteriseOptions = {}): Pulse {
  checkWaveform(samples);
  const { nucleus = '1H', sliceMm, flipDeg, passRipple, stopRipple, name, source } = options;
  const raw = withoutFlatGradient(withEnoughSamples(samples));
  const durationMs = durationMsOf(raw);
  const focus = focusOf(raw, options);
  const { pulse, fovMm, withinHz } = focus;
  const findings = examine(pulse, { type: options.type, flipDeg, withinHz });

  const known = strongestGradient(samples) ?? options.gradientMtPerM;
  const setting = { nucleus, durationMs, flipDeg, spectrum: statedRows(findings.type, focus) };
  const layout = layoutOf(findings, { ...setting, gradientMtPerM: known ?? sliceMm });
  const cycleHz = 1000 / durationMs;
  const widthHz = layout.profile
    ? widthOf(mainBandOf(findings.bands).halfHeightHz) || cycleHz
    : layout.timeBandwidth * cycleHz;
  const gradientMtPerM = known ?? (sliceMm && widthHz / hzPerMm(sliceMm, nucleus));
  const found = { ...requestOf(pulse, findings, layout, { ...setting, gradientMtPerM }), ...(fovMm && { fovMm }) };

  const waveform = timed(found, raw, pulse, findings, options);
  const whole = raw.gradientMtPerM && (options.gradientShape ?? wholeShapeOf(found, waveform, pulse));
  const isodelayMs = trailingMs(waveform, sliceGradientMtPerM(found));
  const phased = withBandPhases({ ...found, ...(whole && { gradientShape: whole }) }, { ...pulse, isodelayMs });
  const measured = measureWaveform(phased, waveform);
  const figures = withRotation(measured, findings, phased);
  const request = {
    ...withMeasuredLimits(phased, measured),
    ...(passRipple && { passRipple }),
    ...(stopRipple && { stopRipple }),
  };

  const breaches = breachesOf(figures, options);
  const description: Description = {
    selective: isSelective(request),
    spectralSpatial: request.spectrum !== undefined,
    rotationDeg: findings.rotation ? toDegrees(findings.rotation) : figures.centreFlipDeg,
    ...steadinessOf(findings, figures.peakUt),
    ...(layout.edges && { edges: layout.edges }),
    judged: Boolean(passRipple ?? stopRipple),
    guesses: guessesOf(request, focus, options),
  };
  return {
    formatVersion: PULSE_FORMAT_VERSION,
    id: pulseId({ request, waveform }),
    ...(name !== undefined && { name }),
    request,
    waveform,
    report: {
      ...figures,
      limitsMet: breaches.length === 0,
      status: breaches.length === 0 ? 'met' : 'missed',
      optimalityGap: null,
      rankError: null,
      hardEnergy: null,
      hardPeak: null,
      ...(description.adiabatic && { thresholdUt: description.steady?.fromUt }),
      notes: [...breaches, ...findings.notes, ...spectrumNotes(focus, options.spectrum !== undefined)],
      convergence: [],
    },
    ...(source && { source }),
    description,
  };
}
