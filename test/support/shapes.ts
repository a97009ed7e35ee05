// Textbook waveforms, made without the solver.
export interface Shape {
  dwellUs: number;
  reHz: number[];
  imHz: number[];
}

/** Samples `value` at the centres of the dwells. Its argument runs from −1 to 1, and it returns amplitude and phase. */
export function sampled(durationMs: number, dwellUs: number, value: (x: number) => [number, number]): Shape {
  const count = Math.round((1000 * durationMs) / dwellUs);
  const values = Array.from({ length: count }, (_, j) => value((2 * j + 1) / count - 1));
  return {
    dwellUs,
    reHz: values.map(([size, phase]) => size * Math.cos(phase)),
    imHz: values.map(([size, phase]) => size * Math.sin(phase)),
  };
}

/** A Hamming-windowed sinc whose area gives `flipDeg` at each of `centresHz`. */
export function hammingSinc({ timeBandwidth = 8, durationMs = 4, flipDeg = 90, dwellUs = 8, centresHz = [0] } = {}) {
  const envelope = (x: number) => {
    const angle = (Math.PI * x * timeBandwidth) / 2;
    return (angle === 0 ? 1 : Math.sin(angle) / angle) * (0.54 + 0.46 * Math.cos(Math.PI * x));
  };
  const area = sampled(durationMs, dwellUs, (x) => [envelope(x), 0]).reHz.reduce((sum, value) => sum + value);
  const scale = flipDeg / (360e-6 * dwellUs * area);
  const bands = centresHz.map((hz) =>
    sampled(durationMs, dwellUs, (x) => [scale * envelope(x), (-Math.PI * hz * x * durationMs) / 1000]),
  );
  const total = (part: 'reHz' | 'imHz') => bands[0][part].map((_, j) => bands.reduce((sum, b) => sum + b[part][j], 0));
  return { dwellUs, reHz: total('reHz'), imHz: total('imHz') };
}

/** 12 ms, β = 800 rad/s, μ = 4.9 */
export function hyperbolicSecant(peakHz: number): Shape {
  return sampled(12, 8, (x) => [peakHz / Math.cosh(4.8 * x), 4.9 * Math.log(Math.cosh(4.8 * x))]);
}
