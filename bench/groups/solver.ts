// The paper's five pulses at 64 samples, on one thread, beside a peer if one is given.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { PAPER_CASES } from '../../scripts/support/paper-cases.ts';
import { design } from '../../src/solver/design.ts';
import type { RequestInput } from '../../src/solver/model/request/schema.ts';
import { medianMs, type BenchOptions, type Row } from '../harness.ts';

const FIVE = PAPER_CASES.slice(0, 5).map(({ request }) => request);
const RUNS = 31;

function certify(request: RequestInput): void {
  assert.equal(design(request, { preview: true }).report.status, 'optimal');
}

/** The peer designs the same five pulses in the same order, and prints each one's time on a line, as in "0.45 s". */
function peerTimesMs(command: string): number[] {
  const oneThread = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const lines = execSync(command, { encoding: 'utf8', env: oneThread }).split('\n');
  const times = lines.flatMap((line) => /([\d.]+) s\b/.exec(line)?.[1] ?? []).map((seconds) => 1000 * Number(seconds));
  assert.equal(times.length, FIVE.length, 'The peer must print five lines, each with a time such as "0.45 s".');
  return times;
}

export default async function* solver({ peer }: BenchOptions): AsyncIterable<Row> {
  const peerMs = peer ? peerTimesMs(peer) : [];
  for (const [k, request] of FIVE.entries()) {
    const name = `${request.type}, ${request.phase} phase`;
    const value = await medianMs(RUNS, () => certify(request));
    yield { name: `Certified ${name}`, value, unit: 'ms', atMost: 30 };
    if (peer)
      yield { name: `– against the peer's ${peerMs[k]} ms`, value: peerMs[k] / value, unit: '× as fast', atLeast: 8 };
  }
  const [excitation] = FIVE;
  yield {
    name: 'Excitation with its 1,000-point waveform',
    value: await medianMs(9, () => design(excitation)),
    unit: 'ms',
    atMost: 500,
  };
  for (const method of ['slfrank-paper', 'slr'] as const) {
    const value = await medianMs(5, () => design({ ...excitation, method }, { preview: true }));
    yield { name: `Excitation by ${method}`, value, unit: 'ms' };
  }
}
