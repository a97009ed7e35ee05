// One joint design on the built workers, in a process of its own, so that its memory is its own.
import { join } from 'node:path';
import { CHECKOUT } from '../../scripts/support/launch.ts';
import { designOnAllCores } from '../../src/main/jobs/design.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import type { Pulse, RequestInput } from '../../src/solver/index.ts';

export interface JointCost {
  pulse: Pulse;
  seconds: number;
  /** Until the first valid pulse. */
  firstSeconds?: number;
  megabytes: number;
}

const start = performance.now();
const seconds = (): number => (performance.now() - start) / 1000;
const pool = new Pool({ workerFile: join(CHECKOUT, 'out', 'main', 'worker.mjs') });
let firstSeconds: number | undefined;
const request = JSON.parse(process.argv[2]) as RequestInput;
const pulse = await designOnAllCores(pool, { request }, { onBest: () => (firstSeconds ??= seconds()) });
const cost: JointCost = { pulse, seconds: seconds(), firstSeconds, megabytes: process.resourceUsage().maxRSS / 1024 };
await pool.close();
console.log(JSON.stringify(cost));
