// What thickness, far-apart bands and many samples cost, as ratios within one run.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, CLI, temporaryFolder } from '../../scripts/support/launch.ts';
import { PAPER_CASES } from '../../scripts/support/paper-cases.ts';
import type { DesignOptions, RequestInput } from '../../src/solver/index.ts';
import { medianMs, type BenchOptions, type Row } from '../harness.ts';
import { builtDesign } from '../support/built-design.ts';
import { leastTimesMs } from '../support/processor-time.ts';

const ROUNDS = 7;
/** Without `widthTolerance`, which the first release does not know: it leaves the transition free, and later ones hold it. */
const FIVE = PAPER_CASES.slice(0, 5).map(({ request }): RequestInput => {
  const { type, phase, samples, timeBandwidth } = request;
  return { type, phase, samples, timeBandwidth };
});
const LOW_PRODUCTS = FIVE.map((request) => ({ ...request, timeBandwidth: 4 }));
const free = (request: RequestInput): RequestInput => ({ ...request, widthTolerance: 1 });
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

const design = await builtDesign(CHECKOUT);

/** Each request's time by each of two ways. */
function timesOf(requests: RequestInput[], ways: ((request: RequestInput) => unknown)[]): number[][] {
  const times = leastTimesMs(
    ROUNDS,
    requests.flatMap((request) => ways.map((way) => () => way(request))),
  );
  return ways.map((_, way) => times.filter((_, k) => k % ways.length === way));
}

function* thickness(): Iterable<Row> {
  const [held, unheld] = timesOf([...FIVE, ...LOW_PRODUCTS], [design, (request) => design(free(request))]);
  const name = 'Thickness held over free, with the waveform: five pulses at TBW 8 and 4';
  yield { name, value: sum(held) / sum(unheld), unit: '×', atMost: 1.5 };
  yield { name: '– the worst of them', value: Math.max(...held.map((ms, k) => ms / unheld[k])), unit: '×' };
}

async function* againstBaseline(baseline: string): AsyncIterable<Row> {
  const earlier = await builtDesign(baseline);
  const compare = (requests: RequestInput[], options: DesignOptions): number[][] =>
    timesOf(requests, [(request) => design(free(request), options), (request) => earlier(request, options)]);
  const [now, before] = compare(FIVE, {});
  yield {
    name: 'Free design with its waveform, over the baseline',
    value: sum(now) / sum(before),
    unit: '×',
    atMost: 1,
  };
  const [fine, fineBefore] = compare(
    FIVE.map((request) => ({ ...request, samples: 256 })),
    { preview: true },
  );
  const slowest = Math.max(...fine) / Math.max(...fineBefore);
  yield {
    name: "256 samples, certified: the slowest of five over the baseline's",
    value: slowest,
    unit: '×',
    atMost: 0.333,
  };
  yield { name: '– all five', value: sum(fine) / sum(fineBefore), unit: '×' };
}

/** From the command's start to its exit. It fails on a design that misses. */
function commandMs(request: RequestInput, runs: number): Promise<number> {
  const folder = temporaryFolder();
  const asked = join(folder, 'request.json');
  writeFileSync(asked, JSON.stringify(request));
  const env = { ...process.env, SLFRANK_DATA_DIR: folder };
  return medianMs(runs, (run) =>
    execFileSync(process.execPath, [CLI, 'design', asked, '--out', join(folder, `${run}.json`)], {
      env,
      stdio: 'pipe',
    }),
  );
}

async function* bands(): AsyncIterable<Row> {
  for (const type of ['excitation', 'refocusing'] as const) {
    const slice: RequestInput = { type, timeBandwidth: 4, sliceMm: 2.2, durationMs: 14 };
    const four = await commandMs({ ...slice, bands: { count: 4, separationMm: 66, phases: 'lowest-peak' } }, 3);
    const name = `The command for four 2.2 mm bands 66 mm apart, over one band: ${type}`;
    yield { name, value: four / (await commandMs(slice, 3)), unit: '×', atMost: 12 };
  }
}

export default async function* ratios({ baseline }: BenchOptions): AsyncIterable<Row> {
  yield* thickness();
  if (baseline) yield* againstBaseline(baseline);
  yield* bands();
}
