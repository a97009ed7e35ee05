// `npm run challenge`: designs the 31 pulses of the ISMRM 2016 multiband challenge, checks each, and prints the table.
import { Option, program } from 'commander';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writePulseFile } from '../src/formats/pulse-file.ts';
import { EFFORTS, type Effort } from '../src/solver/model/request/schema.ts';
import { brokenLimits } from '../test/support/spin-judge.ts';
import { CHALLENGE_CASES, challengeRequest } from './support/challenge-cases.ts';
import { postDesign } from './support/post-design.ts';
import { launchApp, temporaryFolder } from './support/launch.ts';

const TARGET_MS = 120;
const ORGANISERS_MS = 520.4;

async function run({ effort, out }: { effort: Effort; out?: string }): Promise<void> {
  if (out) mkdirSync(out, { recursive: true });
  const app = await launchApp({ SLFRANK_DATA_DIR: temporaryFolder() });
  const totalsMs = { 'echo train': 0, diffusion: 0 };
  let valid = 0;
  console.log('| Kind | Bands | Thickness, mm | Duration, ms | Design time, s | Check |');
  console.log('| --- | --- | --- | --- | --- | --- |');
  try {
    for (const { kind, count, thicknessMm } of CHALLENGE_CASES) {
      const start = performance.now();
      const pulse = await postDesign(app, { request: { ...challengeRequest(kind, count, thicknessMm), effort } });
      const seconds = (performance.now() - start) / 1000;
      const { durationMs, limitsMet } = pulse.report;
      const faults = [...(limitsMet ? [] : ['missed']), ...brokenLimits(pulse)];
      totalsMs[kind] += durationMs;
      if (faults.length === 0) valid++;
      if (out)
        writeFileSync(join(out, `${kind.replace(' ', '-')}-${count}x${thicknessMm}.json`), writePulseFile(pulse));
      const cells = [kind, count, thicknessMm, durationMs.toFixed(3), seconds.toFixed(1), faults.join(', ') || 'valid'];
      console.log(`| ${cells.join(' | ')} |`);
    }
  } finally {
    await app.stop();
  }
  const totalMs = totalsMs['echo train'] + totalsMs.diffusion;
  const parts = Object.entries(totalsMs).map(([kind, ms]) => `${kind} ${ms.toFixed(1)}`);
  console.log(
    `\n${valid} of ${CHALLENGE_CASES.length} are valid. They total ${totalMs.toFixed(1)} ms (${parts.join(', ')}).`,
  );
  console.log(`The target is at most ${TARGET_MS} ms. The organisers' own pulses total ${ORGANISERS_MS} ms.`);
  if (valid < CHALLENGE_CASES.length || totalMs > TARGET_MS) process.exitCode = 1;
}

await program
  .name('npm run challenge --')
  .addOption(new Option('--effort <effort>').choices(EFFORTS).default('normal'))
  .option('--out <folder>', 'keep the pulse files here')
  .action(run)
  .parseAsync();
