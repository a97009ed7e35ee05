const QUANTUM = 1e-7;

/** Run-length codes the differences: two equal values are followed by the count of further copies. */
export function compressShape(samples: Float64Array): number[] {
  const levels = samples.map((value) => Math.round(value / QUANTUM));
  const steps = levels.map((level, j) => level - (j ? levels[j - 1] : 0));
  const stored: number[] = [];
  for (let from = 0, to = 0; from < steps.length; from = to) {
    while (to < steps.length && steps[to] === steps[from]) to++;
    stored.push(steps[from] * QUANTUM);
    if (to - from > 1) stored.push(steps[from] * QUANTUM, to - from - 2);
  }
  // A shape with as many values as samples is read as not compressed.
  return stored.length < samples.length ? stored : Array.from(samples);
}

/** Nothing, if the stored values do not make exactly `count` samples. */
export function decompressShape(stored: number[], count: number): Float64Array | undefined {
  const runs: [step: number, length: number][] = [];
  for (let j = 0; j < stored.length; j++) {
    const repeated = stored[j] === stored[j + 1];
    runs.push([stored[j], repeated ? stored[j + 2] + 2 : 1]);
    if (repeated) j += 2;
  }
  const whole = runs.every(([, length]) => Number.isInteger(length) && length > 0);
  if (!whole || runs.reduce((sum, [, length]) => sum + length, 0) !== count) return undefined;
  const samples = new Float64Array(count);
  let [at, level] = [0, 0];
  for (const [step, length] of runs) for (let j = 0; j < length; j++) samples[at++] = level += step;
  return samples;
}
