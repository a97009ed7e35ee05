/**
 * The least processor time of each piece of work, over several rounds. They take turns, so that a busy machine slows
 * all alike, and the first round warms the JavaScript engine.
 */
export function leastTimesMs(rounds: number, works: (() => unknown)[]): number[] {
  const least = works.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    works.forEach((work, k) => {
      const before = process.cpuUsage();
      work();
      const { user, system } = process.cpuUsage(before);
      least[k] = Math.min(least[k], (user + system) / 1000);
    });
  }
  return least;
}
