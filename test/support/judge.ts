// Holds a pulse against its request with the tests' own physics. Only types come from the solver.
import type { Pulse } from '../../src/solver/model/pulse.ts';
import type { DesignRequest } from '../../src/solver/model/request/schema.ts';
import { flipDegOf, playHardPulses, playWaveform, type Vector } from './bloch.ts';

const HZ_PER_UT: Record<string, number> = { '1H': 42.576, '13C': 10.708 };
const SLACK = 1.002;

interface Band {
  fromHz: number;
  toHz: number;
  flipDeg: number;
  ripple: number;
  isPhased: boolean;
}

export interface Playing {
  hard?: boolean;
  b1Scale?: number;
}

const nominalMtPerMOf = (request: DesignRequest) =>
  (1000 * request.timeBandwidth) / request.durationMs / request.sliceMm / HZ_PER_UT[request.nucleus];

/** Plays a pulse at a frequency. Under a varying gradient, that stands for a position under the nominal one. */
export function playerOf({ request, hardPulses, waveform }: Pulse, { hard, b1Scale = 1 }: Playing = {}) {
  const nominalMtPerM = nominalMtPerMOf(request);
  const gradient = waveform?.gradientMtPerM;
  return (hz: number, start?: Vector): Vector => {
    if (hard) return playHardPulses(hardPulses!, (hz * request.durationMs) / 1000, start);
    return playWaveform(waveform!, gradient ? (j) => (hz * gradient[j]) / nominalMtPerM : hz, start, b1Scale);
  };
}

/** Mxy, as [x, y], after the rephasing that the pulse asks for. */
export function rephasedMxy(pulse: Pulse, hz: number, playing: Playing = {}): [number, number] {
  const [x, y] = playerOf(pulse, playing)(hz);
  const area = playing.hard ? undefined : pulse.waveform!.trailingAreaMtMsPerM;
  const { isodelayMs } = playing.hard ? pulse.hardPulses! : pulse.waveform!;
  const angle = 2e-3 * Math.PI * hz * (area === undefined ? isodelayMs : area / nominalMtPerMOf(pulse.request));
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** What multiplies the conjugate of Mxy between crushers. */
export function crushedEcho(pulse: Pulse, hz: number, playing: Playing = {}): [number, number] {
  const play = playerOf(pulse, playing);
  const [fromX, fromY] = [play(hz, [1, 0, 0]), play(hz, [0, 1, 0])];
  return [(fromX[0] - fromY[1]) / 2, (fromX[1] + fromY[0]) / 2];
}

export function centresHz({ bands, sliceMm, timeBandwidth, durationMs, offsetHz }: DesignRequest): number[] {
  const { count = 1, separationMm = 0 } = bands ?? {};
  const spacingHz = (1000 * timeBandwidth * separationMm) / sliceMm / durationMs;
  return Array.from({ length: count }, (_, k) => offsetHz + spacingHz * (k - (count - 1) / 2));
}

function bandsOf(request: DesignRequest, nyquistHz: number): Band[] {
  const { profile, flipDeg, passRipple, stopRipple, phase } = request;
  const hzPerPpm = (request.fieldT ?? 0) * HZ_PER_UT[request.nucleus];
  if (profile) {
    return profile.map((row) => ({
      fromHz: row.fromHz ?? row.fromPpm! * hzPerPpm,
      toHz: row.toHz ?? row.toPpm! * hzPerPpm,
      flipDeg: row.flipDeg,
      ripple: row.ripple ?? (row.flipDeg ? passRipple : stopRipple),
      isPhased: row.phaseDeg !== undefined,
    }));
  }
  const halfHz = (500 * request.timeBandwidth) / request.durationMs;
  const [inner, outer] = [
    halfHz * Math.max(0, 1 - request.transitionFraction),
    halfHz * (1 + request.transitionFraction),
  ];
  const centres = centresHz(request);
  const pass = centres.map((hz) => ({ fromHz: hz - inner, toHz: hz + inner, flipDeg, ripple: passRipple }));
  const stop = [...centres, nyquistHz + outer].map((hz, k) => {
    return { fromHz: k ? centres[k - 1] + outer : -nyquistHz, toHz: hz - outer, flipDeg: 0, ripple: stopRipple };
  });
  return [...pass, ...stop].map((band) => ({ ...band, isPhased: phase === 'linear' }));
}

/** Both edges, and steps that grow with the distance from the nearer one: 1/100 to 1/4 of a cycle. */
export function frequenciesIn(fromHz: number, toHz: number, durationMs: number): number[] {
  const cycleHz = 1000 / durationMs;
  const frequencies = [toHz];
  for (let hz = fromHz; hz < toHz; hz += Math.min(cycleHz / 4, cycleHz / 100 + Math.min(hz - fromHz, toHz - hz) / 300))
    frequencies.push(hz);
  return frequencies;
}

/** The radius of the smallest circle that holds the points and has its centre `size` from the origin. */
export function scatterOf(points: [number, number][], size: number): number {
  const radius = (angle: number) =>
    Math.max(...points.map(([x, y]) => Math.hypot(x - size * Math.cos(angle), y - size * Math.sin(angle))));
  let best = Math.atan2(points[0][1], points[0][0]);
  for (let step = 1; step > 1e-8; step /= 1.5)
    best = [best - step, best, best + step].reduce((p, q) => (radius(q) < radius(p) ? q : p));
  return radius(best);
}

function rippleOf(pulse: Pulse, band: Band, playing: Playing): number {
  const { type, flipDeg, durationMs } = pulse.request;
  const frequencies = frequenciesIn(band.fromHz, band.toHz, durationMs);
  const flip = (band.flipDeg * Math.PI) / 180;
  const sine = Math.sin(flip);
  if (band.isPhased && flip > 0 && type === 'excitation')
    return (
      scatterOf(
        frequencies.map((hz) => rephasedMxy(pulse, hz, playing)),
        sine,
      ) / sine
    );
  if (band.isPhased && flip > 0 && type === 'refocusing')
    return scatterOf(
      frequencies.map((hz) => crushedEcho(pulse, hz, playing)),
      Math.sin(flip / 2) ** 2,
    );
  const errorOf = ([x, y, z]: Vector): number => {
    if (type !== 'excitation') return Math.abs(z - Math.cos(flip)) / (type === 'refocusing' ? 2 : 1);
    if (flip > 0) return Math.abs(Math.hypot(x, y) / sine - 1);
    return (z > 0 ? Math.hypot(x, y) : 1) / Math.sin((Math.min(flipDeg, 90) * Math.PI) / 180);
  };
  const play = playerOf(pulse, playing);
  return frequencies.reduce((worst, hz) => Math.max(worst, errorOf(play(hz))), 0);
}

/** Each slice's full width at half the height asked for, and the largest rise on the way out of it. */
export function slicesOf(pulse: Pulse, playing: Playing = {}): { thicknessMm: number; lobe: number }[] {
  const { type, flipDeg, sliceMm, timeBandwidth, durationMs, transitionFraction } = pulse.request;
  const [flip, hzPerMm] = [(flipDeg * Math.PI) / 180, (1000 * timeBandwidth) / durationMs / sliceMm];
  const play = playerOf(pulse, { hard: playing.hard });
  const heightOf = ([x, y, z]: Vector) =>
    type === 'excitation' && flipDeg <= 90 ? Math.hypot(x, y) / Math.sin(flip) : (1 - z) / (1 - Math.cos(flip));
  const stepMm = ((1 + transitionFraction) * sliceMm) / 2 / 200;
  return centresHz(pulse.request).map((centreHz) => {
    let [thicknessMm, lobe] = [0, 0];
    for (const side of [-1, 1]) {
      const heights = Array.from({ length: 201 }, (_, k) => heightOf(play(centreHz + side * k * stepMm * hzPerMm)));
      const k = heights.findIndex((height) => height < 0.5);
      if (k !== 0) thicknessMm += stepMm * (k < 0 ? 200 : k - (0.5 - heights[k]) / (heights[k - 1] - heights[k]));
      let lowest = Infinity;
      for (const height of heights) {
        lowest = Math.min(lowest, height);
        if (height < 0.9) lobe = Math.max(lobe, height - lowest);
      }
    }
    return { thicknessMm, lobe };
  });
}

function holdsThickness(pulse: Pulse, playing: Playing): boolean {
  const { widthTolerance = 1, sliceMm, stopRipple, profile, gradientShape } = pulse.request;
  if (widthTolerance === 1 || profile || gradientShape === 'none') return true;
  return slicesOf(pulse, playing).every(
    ({ thicknessMm, lobe }) =>
      Math.abs(thicknessMm / sliceMm - 1) <= widthTolerance + 0.001 && lobe <= SLACK * Math.max(0.05, stopRipple),
  );
}

/** Ripples out to the Nyquist frequency and the field of view, and whether they and the thickness are within their limits. */
export function judge(pulse: Pulse, playing: Playing = {}) {
  const { request, waveform } = pulse;
  const nyquistHz = playing.hard ? (500 * request.samples) / request.durationMs : 5e5 / waveform!.dwellUs;
  const fastest =
    playing.hard || !waveform?.gradientMtPerM ? 1 : Math.max(...waveform.gradientMtPerM) / nominalMtPerMOf(request);
  const fovMm = playing.hard || request.gradientShape === 'none' ? 0 : (request.fovMm ?? 0);
  const fovHz = (fovMm / 2) * nominalMtPerMOf(request) * HZ_PER_UT[request.nucleus];
  const bands = bandsOf(request, Math.max(nyquistHz / fastest, fovHz))
    .filter(({ fromHz, toHz }) => fromHz <= toHz)
    .map((band) => ({ ...band, achieved: rippleOf(pulse, band, playing) }));
  const worst = (inPass: boolean) =>
    Math.max(0, ...bands.filter((band) => band.flipDeg > 0 === inPass).map(({ achieved }) => achieved));
  return {
    met: bands.every(({ achieved, ripple }) => achieved <= SLACK * ripple) && holdsThickness(pulse, playing),
    passRipple: worst(true),
    stopRipple: worst(false),
    flipsDeg: bands
      .filter((band) => band.flipDeg > 0)
      .map((band) => flipDegOf(playerOf(pulse, playing)((band.fromHz + band.toHz) / 2))),
  };
}

/** The waveform's amplitude. `peak` and `energy` are the paper's figures times the number of samples. */
export function amplitudeOf({ request, waveform }: Pulse) {
  const { reHz, imHz, dwellUs } = waveform!;
  const squares = reHz.map((re, j) => re * re + imHz[j] ** 2);
  const [top, sum] = [squares.reduce((p, q) => Math.max(p, q)), squares.reduce((p, q) => p + q)];
  const [radians, hzPerUt] = [2e-6 * Math.PI * dwellUs, HZ_PER_UT[request.nucleus]];
  return {
    peakUt: Math.sqrt(top) / hzPerUt,
    energyUt2Ms: (sum * dwellUs) / 1000 / hzPerUt ** 2,
    peak: Math.sqrt(top) * radians * reHz.length,
    energy: sum * radians ** 2 * reHz.length,
  };
}
