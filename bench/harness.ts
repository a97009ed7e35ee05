export interface Row {
  name: string;
  value: number;
  unit: string;
  /** The target, if there is one. A miss is marked in the table. */
  atMost?: number;
  atLeast?: number;
}

export interface BenchOptions {
  /** The shell command of another program to compare with. */
  peer?: string;
  /** A built checkout of an earlier release, to be timed in the same run. */
  baseline?: string;
  /** The folder of the joint method's Python prototype, to be timed in the same run. */
  prototype?: string;
  /** Part of the names of the joint cases to run. */
  only?: string;
}

/** The default export of each file in bench/groups. */
export type Group = (options: BenchOptions) => AsyncIterable<Row>;

export function quantile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(fraction * (values.length - 1))];
}

/** Wall-clock times of `count` runs, in order. */
async function timesMs(count: number, work: (run: number) => unknown): Promise<number[]> {
  const times: number[] = [];
  for (let run = 0; run < count; run++) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  return times;
}

export async function medianMs(count: number, work: (run: number) => unknown): Promise<number> {
  return quantile(await timesMs(count, work), 0.5);
}
