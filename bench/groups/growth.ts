// How time and memory grow. Each figure is the worst of the paper's five pulses, each in a new process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { PAPER_CASES } from '../../scripts/support/paper-cases.ts';
import type { RequestInput } from '../../src/solver/model/request/schema.ts';
import type { Row } from '../harness.ts';
import type { Cost } from '../support/one-design.ts';

const ONE_DESIGN = fileURLToPath(new URL('../support/one-design.ts', import.meta.url));
const TARGETS_MS: Record<number, number> = { 256: 2000, 512: 15_000 };

function worstCost(changes: Partial<RequestInput>): Cost {
  const costs = PAPER_CASES.slice(0, 5).map(({ request }) => {
    const command = [...process.execArgv, ONE_DESIGN, JSON.stringify({ ...request, ...changes })];
    return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' })) as Cost;
  });
  const worst = (name: keyof Cost): number => Math.max(...costs.map((cost) => cost[name]));
  return { hardMs: worst('hardMs'), waveformMs: worst('waveformMs'), megabytes: worst('megabytes') };
}

export default async function* growth(): AsyncIterable<Row> {
  for (const samples of [64, 128, 256, 512, 640, 1024]) {
    const { hardMs, megabytes } = worstCost({ samples });
    yield { name: `${samples} samples, certified`, value: hardMs, unit: 'ms', atMost: TARGETS_MS[samples] };
    yield { name: "– the process's memory", value: megabytes, unit: 'MB', atMost: samples === 512 ? 1000 : undefined };
  }
  for (const points of [1000, 10_000]) {
    const { waveformMs, megabytes } = worstCost({ rasterUs: 4000 / points });
    const name = `Waveform of ${points.toLocaleString('en')} points`;
    yield { name, value: waveformMs, unit: 'ms', atMost: points === 1000 ? 500 : undefined };
    yield { name: "– the process's memory", value: megabytes, unit: 'MB' };
  }
}
