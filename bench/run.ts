// `npm run bench`: runs the groups in bench/groups and prints their rows as Markdown.
import { Argument, program } from 'commander';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parse } from 'node:path';
import { significant } from '../src/solver/model/units.ts';
import type { BenchOptions, Group, Row } from './harness.ts';

const GROUPS = readdirSync(new URL('groups', import.meta.url)).map((file) => parse(file).name);

function targetOf({ value, unit, atMost, atLeast }: Row): string {
  if (atMost !== undefined) return `≤ ${atMost} ${unit}${value <= atMost ? '' : ' **missed**'}`;
  if (atLeast !== undefined) return `≥ ${atLeast} ${unit}${value >= atLeast ? '' : ' **missed**'}`;
  return '';
}

await program
  .name('npm run bench --')
  .addArgument(new Argument('[groups...]', 'the groups to run (default: all)').choices(GROUPS))
  .option('--peer <command>', "a peer's command, timed in the same run")
  .option('--baseline <folder>', 'a built checkout of an earlier release, timed in the same run')
  .option('--prototype <folder>', "the joint method's prototype, timed in the same run")
  .option('--only <text>', 'only the joint cases with this in their names')
  .action(async (chosen: string[], options: BenchOptions) => {
    const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
    console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, Node ${process.versions.node}`);
    for (const name of chosen.length > 0 ? chosen : GROUPS) {
      const group = ((await import(`./groups/${name}.ts`)) as { default: Group }).default;
      console.log(`\n| ${name} | Measured | Target |\n| --- | --- | --- |`);
      for await (const row of group(options)) {
        console.log(`| ${row.name} | ${significant(row.value)} ${row.unit} | ${targetOf(row)} |`);
      }
    }
  })
  .parseAsync();
