// Describes a waveform from elsewhere by simulating it, so that it can be treated like a designed pulse.
import { InputError } from '../../model/errors.ts';
import { measureWaveform } from '../figures/figures.ts';
import { isodelayFromPhase } from '../figures/phase.ts';
import { playedWaveform } from '../../model/simulator/played.ts';
import { pulseId } from '../../model/pulse-id.ts';
import { PULSE_FORMAT_VERSION, type Figures, type Pulse, type PulseSource, type Waveform } from '../../model/pulse.ts';
import { MAX_SAMPLES, type DesignRequest, type PulseType } from '../../model/request/schema.ts';
import type { Playable } from '../../model/simulator/playable.ts';
import { flipOf } from '../../model/simulator/response.ts';
import { hzPerMm, significant, toRadians, type Nucleus } from '../../model/units.ts';
import { findBands, MOST_RIPPLE } from './bands.ts';
import { asSlices, asTable } from './layout.ts';
import { findPhase, withBandPhases } from './phase.ts';
import { checkWaveform, durationMsOf, playableRaw, strongestGradient } from './raw-waveform.ts';
import { withEnoughSamples, type RawWaveform } from './raw-waveform.ts';
import { highest, survey, type Survey } from './survey.ts';

export interface CharacteriseOptions {
  nucleus?: Nucleus;
  /** What the file or the user says that the pulse is for. Otherwise its flip and phase decide. */
  type?: PulseType;
  /** Sets the gradient, unless that is known. Default 5. */
  sliceMm?: number;
  /** The slice gradient, or the nominal one if the waveform's own varies. */
  gradientMtPerM?: number;
  /** Where the file records it. Otherwise it comes from the phase across the band. */
  isodelayMs?: number;
  name?: string;
  source?: PulseSource;
}

const INVERTING = toRadians(135);

/** A pulse whose phase suits an echo is taken to make one. */
function findType(pulse: Playable, profile: Survey): PulseType {
  const inverts = highest(profile.rotations.map(flipOf)) > INVERTING;
  const candidate = inverts ? 'refocusing' : 'excitation';
  const phase = findPhase(candidate, pulse, findBands(candidate, profile).bands);
  if (inverts) return phase === 'linear' ? 'refocusing' : 'inversion';
  return phase === 'linear' || phase === 'minimum' ? 'excitation' : 'saturation';
}

function thicknessMm(bandwidthHz: number, gradientMtPerM: number, nucleus: Nucleus): number {
  const sliceMm = bandwidthHz / hzPerMm(gradientMtPerM, nucleus);
  if (sliceMm >= 0.01 && sliceMm <= 1000) return sliceMm;
  const problem = `A gradient of ${significant(gradientMtPerM)} mT/m makes the slice ${significant(sliceMm)} mm thick`;
  throw new InputError(`${problem}, outside 0.01 to 1000 mm. Check the duration and the gradient's unit.`);
}

function describe(raw: RawWaveform, options: CharacteriseOptions): { request: DesignRequest; waveform: Waveform } {
  const { nucleus = '1H', gradientMtPerM: nominal = strongestGradient(raw) } = options;
  const durationMs = durationMsOf(raw);
  const pulse = playableRaw(raw, nominal);
  const profile = survey(pulse);
  const type = options.type ?? findType(pulse, profile);
  const { bands, stopRipple } = findBands(type, profile);
  const { frequencyHz } = profile;
  const { spacingHz, ...layout } =
    asSlices(bands, durationMs) ?? asTable(bands, [frequencyHz[0], frequencyHz[frequencyHz.length - 1]], durationMs);
  const bandwidthHz = (1000 * layout.timeBandwidth) / durationMs;
  const sliceMm = nominal ? thicknessMm(bandwidthHz, nominal, nucleus) : (options.sliceMm ?? 5);
  const separationMm = Math.min(significant((sliceMm * spacingHz) / bandwidthHz, 6), 2000);
  const request: DesignRequest = {
    type,
    phase: findPhase(type, pulse, bands),
    method: 'slfrank',
    ...layout,
    passRipple: significant(highest(bands.map((band) => band.ripple)), 3, 'up'),
    stopRipple: significant(stopRipple, 3, 'up'),
    samples: Math.min(raw.reHz.length, MAX_SAMPLES),
    durationMs,
    rasterUs: raw.dwellUs,
    nucleus,
    sliceMm,
    ...(spacingHz > 0 && { bands: { count: bands.length, separationMm } }),
  };
  const { dwellUs, reHz, imHz, gradientMtPerM } = raw;
  const varies = pulse.gradientScale?.some((scale) => Math.abs(scale - 1) > 1e-9);
  const samples = { dwellUs, reHz, imHz, ...(varies && { gradientMtPerM }) };
  const isodelayMs = options.isodelayMs ?? isodelayFromPhase(request, playedWaveform(request, samples));
  return { request: withBandPhases(request, { ...pulse, isodelayMs }), waveform: { ...samples, isodelayMs } };
}

/** The request's ripples become the measured ones, which also count phase, and frequencies far from the bands. */
function withMeasuredRipples(request: DesignRequest, figures: Figures): DesignRequest {
  const raised = (limit: number, measured: number): number =>
    Math.min(Math.max(limit, significant(measured, 3, 'up')), MOST_RIPPLE);
  let band = 0;
  const profile = request.profile?.map((row) =>
    row.ripple ? { ...row, ripple: raised(row.ripple, figures.bands[band++].ripple) } : row,
  );
  return {
    ...request,
    passRipple: raised(request.passRipple, figures.passRipple),
    stopRipple: raised(request.stopRipple, figures.stopRipple),
    ...(profile && { profile }),
  };
}

function notesOn(request: DesignRequest, figures: Figures): string[] {
  const halfHeightMm = figures.bandwidthHz / hzPerMm(figures.gradientMtPerM, request.nucleus);
  const notes = ['The type, bands and limits of this imported pulse were found by simulating it.'];
  if (!request.profile && Math.abs(halfHeightMm / request.sliceMm - 1) > 0.05) {
    const [nominal, half] = [request.sliceMm, halfHeightMm].map((mm) => significant(mm));
    notes.push(`The slice is ${nominal} mm thick between the middles of its edges, and ${half} mm at half height.`);
  }
  if (!figures.limitsMet) {
    notes.push(
      'Its ripple is above the 30 % that a request can state. Unless it is a constant pulse, check its amplitude and type.',
    );
  }
  return notes;
}

/** A pulse whose `request` holds what simulation found, and whose report is measured against that. */
export function characterise(raw: RawWaveform, options: CharacteriseOptions = {}): Pulse {
  checkWaveform(raw);
  const { request: found, waveform } = describe(withEnoughSamples(raw), options);
  const request = withMeasuredRipples(found, measureWaveform(found, waveform));
  const figures = measureWaveform(request, waveform);
  const { name, source } = options;
  return {
    formatVersion: PULSE_FORMAT_VERSION,
    id: pulseId({ request, waveform }),
    ...(name !== undefined && { name }),
    request,
    waveform,
    report: {
      ...figures,
      status: figures.limitsMet ? 'met' : 'missed',
      optimalityGap: null,
      rankError: null,
      hardEnergy: null,
      hardPeak: null,
      notes: notesOn(request, figures),
      convergence: [],
    },
    ...(source && { source }),
  };
}
