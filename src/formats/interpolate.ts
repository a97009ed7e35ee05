/** The broken line through the points, whose times must not decrease; zero outside them. */
export function interpolate(times: ArrayLike<number>, values: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length - 1];
  if (!(time >= times[low] && time <= times[high])) return 0;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  const span = times[high] - times[low];
  return span > 0 ? values[low] + ((values[high] - values[low]) * (time - times[low])) / span : values[high];
}
