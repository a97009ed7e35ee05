// Judges a joint design by the tests' own physics, on a grid of position, frequency and B1. It shares no code with the solver.
import type { Pulse } from '../../src/solver/index.ts';
import { playWaveform, type Vector } from './bloch.ts';

const HZ_PER_UT: Record<string, number> = { '1H': 42.576, '13C': 10.708, '19F': 40.078, '23Na': 11.262, '31P': 17.235 };
const SLACK = 1.002;
const POINTS_PER_CYCLE = 6;

const largest = (values: number[]) => values.reduce((top, value) => Math.max(top, value), 0);
const radians = (deg: number) => (deg * Math.PI) / 180;

function span(from: number, to: number, step: number): number[] {
  const count = Math.ceil((to - from) / step);
  return Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / (count || 1));
}

function spreadDeg(points: number[][]): number {
  const [x0, y0] = points[points.length >> 1];
  const phases = points.map(([x, y]) => Math.atan2(y * x0 - x * y0, x * x0 + y * y0));
  const mean = phases.reduce((total, phase) => total + phase) / phases.length;
  return (180 / Math.PI) * largest(phases.map((phase) => Math.abs(phase - mean)));
}

function hardwareShares({ request, waveform }: Pulse): Record<string, number> {
  const { dwellUs, reHz, imHz, gradientMtPerM: gradient = [] } = waveform!;
  const sizesUt = reHz.map((re, j) => Math.hypot(re, imHz[j]) / HZ_PER_UT[request.nucleus]);
  const energy = (sizesUt.reduce((total, size) => total + size * size, 0) * dwellUs) / 1000;
  const stride = Math.max(1, Math.round(4 / dwellUs));
  const rise = largest(gradient.slice(stride).map((value, j) => Math.abs(value - gradient[j])));
  return {
    peak: largest(sizesUt) / (request.peakLimitUt ?? Infinity),
    energy: energy / (request.energyLimitUt2Ms ?? Infinity),
    gradient: largest(gradient.map(Math.abs)) / (request.gradientLimitMtPerM ?? Infinity),
    slew: (1000 * rise) / (stride * dwellUs) / (request.slewLimitTPerMPerS ?? Infinity),
    'gradient ends': gradient[0] || gradient.at(-1) ? Infinity : 0,
  };
}

function profileShares({ request, waveform }: Pulse): Record<string, number> {
  const { type, sliceMm, transitionFraction, fovMm = 0, b1Range, durationMs, bands } = request;
  const { dwellUs, gradientMtPerM: gradient } = waveform!;
  const hzPerMm = gradient?.map((value) => value * HZ_PER_UT[request.nucleus]);
  let k = 0;
  const ks = (hzPerMm ?? []).map((value) => (k += 1e-6 * value * dwellUs));
  const stepMm = 1 / (POINTS_PER_CYCLE * (largest(ks) + largest(ks.map((value) => -value))));
  const { count = 1, separationMm = 0 } = bands ?? {};
  const centres = Array.from({ length: count }, (_, band) => (band - (count - 1) / 2) * separationMm);
  const [inner, outer] = [Math.max(0, 1 - transitionFraction), 1 + transitionFraction].map(
    (share) => (share * sliceMm) / 2,
  );
  const edges = [-fovMm / 2, ...centres.flatMap((centre) => [centre - outer, centre + outer]), fovMm / 2];
  const slices = gradient ? centres.map((centre) => span(centre - inner, centre + inner, stepMm / 4)) : [[0]];
  const outside = gradient ? edges.flatMap((from, n) => (n % 2 ? [] : span(from, edges[n + 1], stepMm))) : [];
  const everywhere = gradient ? span(-fovMm / 2, fovMm / 2, stepMm) : [0];

  const scale = type === 'refocusing' ? 0.5 : 1;
  const leak = ([x, y, z]: Vector) =>
    type === 'excitation' ? Math.hypot(x, y) / Math.sin(radians(Math.min(request.flipDeg, 90))) : scale * (1 - z);
  const error = ([x, y, z]: Vector, flip: number) =>
    type === 'excitation' ? Math.abs(Math.hypot(x, y) / Math.sin(flip) - 1) : scale * Math.abs(z - Math.cos(flip));
  const holdsPhase = gradient && request.phase === 'linear' && (type === 'excitation' || type === 'refocusing');

  const shares = { pass: 0, stop: 0, phase: 0 };
  const raise = (name: keyof typeof shares, share: number) => (shares[name] = Math.max(shares[name], share));
  for (const row of request.spectrum ?? request.profile ?? [{ fromHz: 0, toHz: 0, flipDeg: request.flipDeg }])
    for (const hz of span(row.fromHz!, row.toHz!, 500 / (POINTS_PER_CYCLE * durationMs)))
      for (const b1 of span(b1Range?.min ?? 1, b1Range?.max ?? 1, 0.05)) {
        const at = (mm: number, start?: Vector) =>
          playWaveform(waveform!, (j) => hz + mm * (hzPerMm?.[j] ?? 0), start, b1);
        const leakOver = (positions: number[]) => largest(positions.map((mm) => leak(at(mm))));
        // The crushed echo is the part of Mxy that is mirrored: half of what becomes of x, plus i times what becomes of y.
        const echo = (mm: number) => {
          const [ofX, ofY] = [at(mm, [1, 0, 0]), at(mm, [0, 1, 0])];
          return [ofX[0] - ofY[1], ofX[1] + ofY[0]];
        };
        if (row.flipDeg === 0) {
          raise('stop', leakOver(everywhere) / (row.ripple ?? request.stopRipple));
          continue;
        }
        raise('stop', leakOver(outside) / request.stopRipple);
        for (const slice of slices) {
          const ends = slice.map((mm) => at(mm));
          raise('pass', largest(ends.map((m) => error(m, radians(row.flipDeg)))) / (row.ripple ?? request.passRipple));
          if (holdsPhase)
            raise('phase', spreadDeg(type === 'excitation' ? ends : slice.map(echo)) / request.phaseToleranceDeg!);
        }
      }
  return shares;
}

/** The limits that a pulse breaks, each with its share of the limit. The thickness is not judged. */
export function brokenLimits(pulse: Pulse): string[] {
  const over = (shares: Record<string, number>, most: number) =>
    Object.entries(shares).flatMap(([name, share]) => (share <= most ? [] : [`${name} × ${share.toPrecision(4)}`]));
  return [...over(profileShares(pulse), SLACK), ...over(hardwareShares(pulse), 1 + 1e-6)];
}
