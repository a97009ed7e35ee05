// What the phase across a pulse's bands says of its timing.
import { cyclesToHz, passBandsOf } from '../../model/request/geometry.ts';
import type { DesignRequest, Phase, PulseType } from '../../model/request/schema.ts';
import { evenlySpaced } from '../plots/axis.ts';
import { phaseCurve } from '../plots/curves.ts';
import { encodingMs, type Playable } from '../../model/simulator/playable.ts';
import { excitationOf, simulateProfile, type Complex, type Rotation } from '../../model/simulator/response.ts';
import type { FoundBand } from './bands.ts';
import { fitPolynomial } from '../../numerics/polynomial/fit.ts';
import { activeSpan } from './raw-waveform.ts';
import { retraces } from './spectral.ts';
import { highest } from './survey.ts';

/** A symmetric pulse bends the phase of a 90° slice by up to this; an asymmetric one must do better to count as linear. */
const LINEAR_DEG = { symmetric: 12, asymmetric: 3 };

/** What carries a pulse's phase: Mxy for an excitation, β otherwise. */
function signalOf(type: PulseType, rotation: Rotation): Complex {
  return type === 'excitation' ? excitationOf(rotation) : [rotation[2], rotation[3]];
}

interface ActiveTimes {
  /** How long the RF is on, and the gradient's area meanwhile ÷ the nominal gradient. */
  durationMs: number;
  areaMs: number;
  /** The effective centre and that of the energy, as fractions of that time counted back from its end. */
  effective: number;
  energy: number;
}

export function activeTimes(pulse: Playable, isodelayMs: number): ActiveTimes {
  const { radians, gradientScale, dwellUs } = pulse;
  const [start, end] = activeSpan(radians);
  const areaMs = (from: number, to: number): number =>
    ((gradientScale?.subarray(from, to).reduce((sum, scale) => sum + scale, 0) ?? to - from) * dwellUs) / 1000;
  const energies = radians.re.map((re, j) => re * re + radians.im[j] ** 2);
  const moment = energies.reduce((sum, energy, j) => sum + energy * (end - j - 0.5), 0);
  return {
    durationMs: ((end - start) * dwellUs) / 1000,
    areaMs: areaMs(start, end),
    effective: (isodelayMs - areaMs(end, radians.re.length)) / areaMs(start, end),
    energy: moment / energies.reduce((sum, energy) => sum + energy) / (end - start),
  };
}

export function findPhase(type: PulseType, raw: Playable, bands: FoundBand[]): Phase {
  const pulse = { ...raw, isodelayMs: encodingMs(raw) / 2 };
  const fits = bands.map(({ passHz, halfHeightHz: [low, high] }) => {
    // A bell has next to no pass band, so at least the middle half of the band is used.
    const [from, to] = [Math.min(passHz[0], 0.75 * low + 0.25 * high), Math.max(passHz[1], 0.25 * low + 0.75 * high)];
    const xs = evenlySpaced([-1, 1], 33 + Math.ceil(8e-6 * (to - from) * raw.radians.re.length * raw.dwellUs));
    const rotations = simulateProfile(pulse, evenlySpaced([from, to], xs.length));
    const curve = phaseCurve(rotations.map((rotation) => signalOf(type, rotation)));
    const [kept, degrees] = [xs.filter((_, k) => curve[k] !== null), curve.filter((value) => value !== null)];
    const line = fitPolynomial(kept, degrees, 1);
    // A delay of t leaves a phase of −360°·f·t.
    const delayMs = (-1000 * line.coefficients[1]) / (180 * (to - from));
    return { delayMs, offLine: line.worst, offParabola: fitPolynomial(kept, degrees, 2).worst };
  });
  const isodelayMs = pulse.isodelayMs + fits.reduce((sum, fit) => sum + fit.delayMs, 0) / fits.length;
  const offLine = highest(fits.map((fit) => fit.offLine));
  const { effective, energy } = activeTimes(pulse, isodelayMs);

  if (retraces(pulse)) return offLine < LINEAR_DEG.symmetric ? 'linear' : 'free';
  if (Math.abs(effective - 0.5) < 0.1 && offLine < LINEAR_DEG.symmetric) return 'linear';
  if (type === 'excitation' && offLine < LINEAR_DEG.asymmetric) return 'linear';
  if (effective < 0.42 && energy < 0.42) return 'minimum';
  if (effective > 0.58 && energy > 0.58) return 'maximum';
  return fits.every((fit) => fit.offParabola < 0.2 * fit.offLine) ? 'quadratic' : 'free';
}

/** Records the phase at the middle of each band, where several bands have a linear phase. */
export function withBandPhases(request: DesignRequest, pulse: Playable): DesignRequest {
  const { type, phase, bands, profile } = request;
  if (phase !== 'linear') return request;
  const centresHz = passBandsOf(request).map(({ from, to }) => cyclesToHz(request, (from + to) / 2));
  const phasesDeg = simulateProfile(pulse, centresHz).map((rotation) => {
    const [re, im] = signalOf(type, rotation);
    return Math.round((1800 * Math.atan2(im, re)) / Math.PI) / 10 + 0;
  });
  return {
    ...request,
    ...(bands && { bands: { ...bands, phasesDeg } }),
    ...(profile && {
      profile: profile.map((row) => (row.flipDeg > 0 ? { ...row, phaseDeg: phasesDeg.shift() } : row)),
    }),
  };
}
