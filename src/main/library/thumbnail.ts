import type { Pulse } from '../../solver/model/pulse.ts';

const POINTS = 64;

/** The largest sample of each stretch: signed if the pulse lies along one axis, otherwise its magnitude. */
export function thumbnailOf({ waveform, hardPulses }: Pulse): number[] {
  const re = waveform?.reHz ?? hardPulses?.re ?? [];
  const im = waveform?.imHz ?? hardPulses?.im ?? [];
  const magnitudes = re.map((value, j) => Math.hypot(value, im[j]));
  const top = magnitudes.reduce((best, value, j) => (value > magnitudes[best] ? j : best), 0);
  const peak = magnitudes[top] || 1;
  const along = re.map((value, j) => (value * re[top] + im[j] * im[top]) / peak);
  const isReal = along.every((value, j) => magnitudes[j] - Math.abs(value) < 0.01 * peak);
  const shape = isReal ? along : magnitudes;
  const count = Math.min(POINTS, shape.length);
  return Array.from({ length: count }, (_, point) => {
    const stretch = shape.slice((point * shape.length) / count, ((point + 1) * shape.length) / count);
    const largest = stretch.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best));
    return Math.round((100 * largest) / peak) / 100;
  });
}
