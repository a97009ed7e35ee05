// `npm run sweep`: seeded random requests, each simulated independently of the solver.
import { program } from 'commander';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Pulse, RequestInput } from '../src/solver/index.ts';
import { outcomeOf, randomRequests } from '../test/support/sweep.ts';

type Checker = { check: (request: RequestInput, pulse: Pulse, hard: boolean) => { met: boolean } };

await program
  .name('npm run sweep --')
  .option('--seed <integer>', 'chooses the requests', '1')
  .option('--count <integer>', 'how many', '300')
  .option('--checker <module>', 'a second judge, which exports check(request, pulse, hard) and returns { met }')
  .action(async (options: { seed: string; count: string; checker?: string }) => {
    const checker = options.checker && ((await import(pathToFileURL(resolve(options.checker)).href)) as Checker);
    const accepts = (request: RequestInput, pulse: Pulse): boolean =>
      !checker || [true, false].every((hard) => checker.check(request, pulse, hard).met);
    const tally: Record<string, number> = {};
    let slowest = { seconds: 0, request: '' };
    for (const request of randomRequests(Number(options.seed), Number(options.count))) {
      const start = performance.now();
      let outcome = 'failed';
      try {
        outcome = outcomeOf(request, accepts);
      } catch (error) {
        console.log(`${JSON.stringify(request)}: ${String(error)}`);
        process.exitCode = 1;
      }
      tally[outcome] = (tally[outcome] ?? 0) + 1;
      const seconds = (performance.now() - start) / 1000;
      if (seconds > slowest.seconds) slowest = { seconds, request: JSON.stringify(request) };
    }
    console.table(tally);
    console.log(`The slowest, with its checks, took ${slowest.seconds.toFixed(1)} s: ${slowest.request}`);
  })
  .parseAsync();
