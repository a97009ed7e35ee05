// `npm run sweep`: seeded random requests, each simulated independently of the solver.
import { program } from 'commander';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Pulse, RequestInput } from '../src/solver/index.ts';
import { outcomeOf, randomRequests } from '../test/support/sweep.ts';

type Checker = { checkSpins: (request: RequestInput, pulse: Pulse) => { met: boolean } };

await program
  .name('npm run sweep --')
  .option('--seed <integer>', 'chooses the requests', '1')
  .option('--count <integer>', 'how many', '300')
  .option('--only <field>', 'only the requests that set this field')
  .option('--checker <module>', 'a second judge of centred pulses, which exports checkSpins(request, pulse): { met }')
  .action(async (options: { seed: string; count: string; only?: string; checker?: string }) => {
    const checker = options.checker && ((await import(pathToFileURL(resolve(options.checker)).href)) as Checker);
    const accepts = (request: RequestInput, pulse: Pulse): boolean =>
      !checker || Boolean(request.offsetHz) || checker.checkSpins(request, pulse).met;
    const tally: Record<string, number> = {};
    const times: { seconds: number; request: RequestInput }[] = [];
    for (const request of randomRequests(Number(options.seed), Number(options.count))) {
      if (options.only && !(options.only in request)) continue;
      let outcome = 'failed';
      try {
        outcome = outcomeOf(request, {
          accepts,
          onDesigned: (tried, seconds) => times.push({ seconds, request: tried }),
        });
      } catch (error) {
        console.log(`${JSON.stringify(request)}: ${String(error)}`);
        process.exitCode = 1;
      }
      tally[outcome] = (tally[outcome] ?? 0) + 1;
    }
    console.table(tally);
    console.log('The slowest, in processor time on one thread:');
    for (const { seconds, request } of times.sort((p, q) => q.seconds - p.seconds).slice(0, 5))
      console.log(`${seconds.toFixed(1)} s: ${JSON.stringify(request)}`);
  })
  .parseAsync();
