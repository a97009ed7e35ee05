// How fast a pulse can be played. Position is in the original's samples and time in dwells, so the original's speed is 1.

export interface SpeedLimits {
  /** On amplitude × speed */
  peak: number;
  speed: number;
  /** At the first and last instant. */
  endSpeed: number;
  acceleration: number;
}

/** The highest speed at each boundary between samples. Within a sample the acceleration is constant. */
function fastestSpeeds(amplitudes: Float64Array, { peak, speed, endSpeed, acceleration }: SpeedLimits): Float64Array {
  const count = amplitudes.length;
  const speeds = Float64Array.from({ length: count + 1 }, (_, j) =>
    Math.min(speed, peak / Math.max(amplitudes[j - 1] ?? 0, amplitudes[j] ?? 0)),
  );
  for (const end of [0, count]) speeds[end] = Math.min(speeds[end], endSpeed);
  // Over one sample, v² changes by at most twice the acceleration.
  const reachable = (from: number): number => Math.sqrt(from * from + 2 * acceleration);
  for (let j = 1; j <= count; j++) speeds[j] = Math.min(speeds[j], reachable(speeds[j - 1]));
  for (let j = count - 1; j >= 0; j--) speeds[j] = Math.min(speeds[j], reachable(speeds[j + 1]));
  return speeds;
}

/** ∫(amplitude × speed)² dt */
function energyAt(amplitudes: Float64Array, speeds: Float64Array): number {
  return amplitudes.reduce((sum, amplitude, j) => {
    const total = speeds[j] + speeds[j + 1];
    return sum + ((2 / 3) * amplitude ** 2 * (total ** 2 - speeds[j] * speeds[j + 1])) / total;
  }, 0);
}

/** For a given energy, time is least at a constant amplitude, so a cap on energy is met by lowering the peak. */
export function fastestSpeedsWithin(amplitudes: Float64Array, limits: SpeedLimits, energy: number): Float64Array {
  const speedsAt = (peak: number): Float64Array => fastestSpeeds(amplitudes, { ...limits, peak });
  const fits = (peak: number): boolean => energyAt(amplitudes, speedsAt(peak)) <= energy;
  if (fits(limits.peak)) return speedsAt(limits.peak);
  let low = energy / amplitudes.reduce((sum, amplitude) => sum + amplitude, 0);
  let high = limits.peak;
  while (high > 1.00001 * low) {
    const middle = Math.sqrt(low * high);
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return speedsAt(low);
}

function timeInSample(speeds: Float64Array, sample: number): number {
  return 2 / (speeds[sample] + speeds[sample + 1]);
}

export function durationAt(speeds: Float64Array): number {
  return speeds.subarray(1).reduce((sum, _, sample) => sum + timeInSample(speeds, sample), 0);
}

/** The positions at the boundaries of `intervals` equal parts of the duration. */
export function positionsAt(speeds: Float64Array, intervals: number): Float64Array {
  const count = speeds.length - 1;
  const interval = durationAt(speeds) / intervals;
  const positions = new Float64Array(intervals + 1).fill(count);
  for (let k = 0, sample = 0, entered = 0; k < intervals; k++) {
    while (sample < count - 1 && entered + timeInSample(speeds, sample) <= k * interval) {
      entered += timeInSample(speeds, sample++);
    }
    const time = k * interval - entered;
    const acceleration = (speeds[sample + 1] ** 2 - speeds[sample] ** 2) / 2;
    positions[k] = sample + time * (speeds[sample] + (acceleration * time) / 2);
  }
  return positions;
}
