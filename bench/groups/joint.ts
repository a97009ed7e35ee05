// The joint method's cases, on all cores. With --prototype, the Python prototype designs each one too.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '../../scripts/support/launch.ts';
import { brokenLimits } from '../../test/support/spin-judge.ts';
import type { BenchOptions, Row } from '../harness.ts';
import { JOINT_CASES } from '../support/joint-cases.ts';
import type { JointCost } from '../support/one-joint-design.ts';

const ONE_DESIGN = fileURLToPath(new URL('../support/one-joint-design.ts', import.meta.url));

/** The prototype needs a start, which it reads from its own copy of the case, in cases/ two folders above it. */
function prototypeSeconds(folder: string, name: string): number {
  const files = [resolve(folder, '..', '..', 'cases', `${name}.json`), join(temporaryFolder(), 'pulse.json')];
  const start = performance.now();
  execFileSync('python3', ['-B', join(folder, 'design.py'), ...files], { stdio: ['ignore', 'ignore', 'inherit'] });
  return (performance.now() - start) / 1000;
}

export default async function* joint({ prototype, only }: BenchOptions): AsyncIterable<Row> {
  for (const [name, reached, request] of JOINT_CASES.filter(([each]) => each.includes(only ?? ''))) {
    const args = [...process.execArgv, ONE_DESIGN, JSON.stringify(request)];
    const printed = execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 26 });
    const { pulse, seconds, firstSeconds = Infinity, megabytes } = JSON.parse(printed) as JointCost;
    assert.ok(pulse.report.limitsMet, `${name} missed its limits.`);
    assert.deepEqual(brokenLimits(pulse), []);
    const atMost = Number((1.03 * reached).toPrecision(4));
    yield request.shortest
      ? { name, value: pulse.report.durationMs, unit: 'ms', atMost }
      : { name, value: pulse.report.energyUt2Ms, unit: 'µT²·ms', atMost };
    yield { name: '– time', value: seconds, unit: 's' };
    yield { name: '– first valid pulse', value: firstSeconds, unit: 's', atMost: 10 };
    yield { name: '– memory', value: megabytes, unit: 'MB', atMost: 1000 };
    if (!prototype) continue;
    const theirs = prototypeSeconds(prototype, name);
    yield { name: "– the prototype's time", value: theirs, unit: 's' };
    yield { name: '– ours over that', value: seconds / theirs, unit: '×', atMost: 0.333 };
  }
}
