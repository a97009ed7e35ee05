// The curves that follow a slider: the RF, and its profile against the request's bands.
import { phaseToCancel } from '../figures/partner.ts';
import {
  cyclesToHz,
  fovEdgeOf,
  mainFrequencyHz,
  mainRowOf,
  hzToCycles,
  sliceGradientMtPerM,
  type Band,
} from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { hzPerUt, toDegrees } from '../../model/units.ts';
import { axisOf, carrierShiftHz, frequencyGrid, initialOf, rangeOf } from './axis.ts';
import { slewsOf, stimulationOf } from '../../model/gradient.ts';
import { endsAtFov, isSelective } from '../../model/request/shape.ts';
import { bandsAt } from '../figures/profile.ts';
import { spectrumCurves } from './spectral.ts';
import { errorsIn, permittedIn } from './band-errors.ts';
import type { PlotOptions } from './options.ts';
import { playableOf, type Playable, type SimulatedPulse } from '../../model/simulator/playable.ts';
import type { Interval, ProfileCurves, PulseCurves, RfCurves } from './plot-data.ts';
import {
  echoOf,
  excitationOf,
  powerOf,
  rotated,
  simulateProfile,
  turned,
  type Complex,
  type Rotation,
} from '../../model/simulator/response.ts';

/** Below this fraction of the largest signal, phase only clutters a plot. */
const FAINT = 0.1;

function rfCurves(request: DesignRequest, { radians, dwellUs, gradientScale }: Playable): RfCurves {
  const utPerRadian = 1 / (2e-6 * Math.PI * dwellUs * hzPerUt(request.nucleus));
  const realUt = Array.from(radians.re, (value) => value * utPerRadian);
  const imaginaryUt = Array.from(radians.im, (value) => value * utPerRadian);
  const nominal = isSelective(request) ? sliceGradientMtPerM(request) : 0;
  const gradientMtPerM = realUt.map((_, j) => nominal * (gradientScale?.[j] ?? 1));
  // Rounding noise in a real pulse would make its negative lobes flicker between +180° and −180°.
  const phaseOf = (re: number, im: number): number => Math.atan2(Math.abs(im) < 1e-6 * Math.abs(re) ? 0 : im, re);
  return {
    timeMs: realUt.map((_, j) => ((j + 0.5) * dwellUs) / 1000),
    realUt,
    imaginaryUt,
    amplitudeUt: realUt.map((re, j) => Math.hypot(re, imaginaryUt[j])),
    phaseDeg: realUt.map((re, j) => toDegrees(phaseOf(re, imaginaryUt[j]))),
    gradientMtPerM,
    ...(gradientScale && {
      slewTPerMPerS: Array.from(slewsOf(gradientMtPerM, dwellUs)),
      stimulation: Array.from(stimulationOf(gradientMtPerM, dwellUs, request).during),
    }),
  };
}

/** Degrees without jumps. Each stretch of signal is moved by whole turns to put its middle within ±180°. */
export function phaseCurve(signal: Complex[]): (number | null)[] {
  const sizes = signal.map(([re, im]) => Math.sqrt(re * re + im * im));
  const threshold = FAINT * sizes.reduce((top, size) => Math.max(top, size), 0);
  const curve: (number | null)[] = [];
  let stretch: number[] = [];
  const closeStretch = (): void => {
    // The half degree keeps a band at 180° from flipping between its two names.
    const turns = 360 * Math.round((stretch[stretch.length >> 1] - 0.5) / 360);
    for (const degrees of stretch) curve.push(degrees - turns);
    stretch = [];
  };
  signal.forEach(([re, im], k) => {
    if (sizes[k] > threshold) {
      const degrees = toDegrees(Math.atan2(im, re));
      stretch.push(degrees - 360 * Math.round((degrees - (stretch.at(-1) ?? degrees)) / 360));
    } else {
      closeStretch();
      curve.push(null);
    }
  });
  closeStretch();
  return curve;
}

function bandsWithin(request: DesignRequest, [low, high]: Interval): Band[] {
  const edge = endsAtFov(request) ? fovEdgeOf(request) : Infinity;
  return bandsAt(request, mainRowOf(request), edge)
    .map((band) => ({
      ...band,
      from: Math.max(cyclesToHz(request, band.from), low),
      to: Math.min(cyclesToHz(request, band.to), high),
    }))
    .filter(({ from, to }) => from <= to);
}

/** With a partner, β loses the phase that the refocusing pulse cancels, so that phase and error are the echo's. */
function rotationsOf({ request, partner }: SimulatedPulse, playable: Playable, frequencyHz: number[]): Rotation[] {
  const rotations = simulateProfile(playable, frequencyHz, 1, mainFrequencyHz(request));
  if (!partner) return rotations;
  const cancelled = phaseToCancel(request, partner);
  return rotations.map(([alphaRe, alphaIm, ...beta], k) => {
    const cycles = hzToCycles(request, frequencyHz[k]);
    return [alphaRe, alphaIm, ...turned(beta, -cancelled(cycles))];
  });
}

function profileCurves(pulse: SimulatedPulse, playable: Playable, rangeHz: Interval): ProfileCurves {
  const { request } = pulse;
  // The excitation's own phase is free, but that of the pair's echo is limited.
  const bands = bandsWithin(request, rangeHz).map((band) =>
    pulse.partner ? { ...band, phaseDeg: band.phaseDeg ?? 0 } : band,
  );
  // The largest error often lies on a band's edge, so the edges join the grid.
  const grid = frequencyGrid(request, rangeHz, { perCycle: 24, least: 480, most: 8000 });
  const frequencyHz = [...new Set([...grid, ...bands.flatMap(({ from, to }) => [from, to])])].sort((p, q) => p - q);
  const rotations = rotationsOf(pulse, playable, frequencyHz);

  const passError = frequencyHz.map((): number | null => null);
  const stopError = [...passError];
  for (const band of bands) {
    const first = frequencyHz.indexOf(band.from);
    const errors = errorsIn(request, band, rotations.slice(first, frequencyHz.indexOf(band.to) + 1));
    errors.forEach((error, k) => ((band.flipDeg > 0 ? passError : stopError)[first + k] = error));
  }

  const initial = initialOf(request);
  const spins = rotations.map((rotation) => rotated(rotation, initial));
  const fromRest = request.type === 'refocusing' ? echoOf : excitationOf;
  return {
    ...axisOf(pulse, frequencyHz),
    mxy: spins.map(([x, y]) => Math.sqrt(x * x + y * y)),
    mz: spins.map(([, , z]) => z),
    echo: rotations.map(powerOf),
    phaseDeg: phaseCurve(request.initialMagnetization ? spins.map(([x, y]) => [y, -x]) : rotations.map(fromRest)),
    passError,
    stopError,
    bands: bands.map((band) => ({
      kind: band.flipDeg > 0 ? 'pass' : 'stop',
      fromHz: band.from + carrierShiftHz(pulse),
      toHz: band.to + carrierShiftHz(pulse),
      ...permittedIn(request, band),
    })),
  };
}

export function pulseCurves(pulse: SimulatedPulse, options: PlotOptions = {}): PulseCurves {
  const { request } = pulse;
  const playable = playableOf(pulse);
  return {
    rf: rfCurves(request, playable),
    profile: profileCurves(pulse, playable, rangeOf(pulse, options.rangeHz)),
    ...(request.spectrum && { spectrum: spectrumCurves(pulse) }),
  };
}
