import { tidy } from '../numbers.ts';

function multiples(step: number, min: number, max: number): number[] {
  const first = Math.ceil(min / step - 1e-9);
  const length = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => tidy((first + index) * step) + 0);
}

/** Multiples of 1, 2 or 5 times a power of ten, in about `intervals` steps at most. Chart.js would start at `min`. */
export function linearTicks(min: number, max: number, intervals: number): number[] {
  const least = (max - min) / Math.max(intervals, 2.5);
  if (!(least > 0 && Number.isFinite(least))) return [];
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const ticks = multiples(step, min, max);
  // A lone tick gives no scale.
  return ticks.length > 1 ? ticks : multiples(step / 2, min, max);
}

/** Decades, with 2 and 5 between them where there is room. */
export function logarithmicTicks(min: number, max: number, intervals: number): number[] {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  const decades = high - low;
  if (!(decades >= 0.7 && Number.isFinite(decades))) return linearTicks(min, max, intervals);
  if (decades > Math.max(intervals / 3, 2)) {
    return multiples(Math.ceil(decades / Math.max(intervals, 2)), low, high).map((exponent) => tidy(10 ** exponent));
  }
  return multiples(1, low - 1, high)
    .flatMap((exponent) => [1, 2, 5].map((factor) => tidy(factor * 10 ** exponent)))
    .filter((value) => value >= min && value <= max);
}

export function tickLabel(value: number): string {
  const plain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6);
  return (plain ? String(value) : value.toExponential()).replaceAll('-', '−');
}
