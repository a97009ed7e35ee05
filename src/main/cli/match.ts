import { Option, type Command } from 'commander';
import { writePulseFile } from '../../formats/pulse-file.ts';
import type { MatchGoal } from '../../solver/match/match.ts';
import type { Report } from '../../solver/model/pulse.ts';
import { checkWritable, writeFiles } from '../write-files.ts';
import { EXIT } from './exit.ts';
import { readPulse } from './files.ts';
import { examples } from './options.ts';
import { columns, print, printJson } from './output.ts';
import { runJob } from './run.ts';
import { degrees, percent, withUnit } from './summary.ts';

interface MatchOptions {
  goal: MatchGoal;
  out: string;
  force?: boolean;
  json?: boolean;
}

/** Flip, ripple and transition stand beside energy, so that the saving cannot flatter. */
const COMPARED: [string, (report: Report) => string][] = [
  ['Integral of B1²', ({ energyUt2Ms }) => withUnit(energyUt2Ms, 'µT²·ms')],
  ['Peak B1', ({ peakUt }) => withUnit(peakUt, 'µT')],
  ['Flip at the centre', ({ centreFlipDeg }) => degrees(centreFlipDeg)],
  ['Mean flip', ({ meanFlipDeg }) => (meanFlipDeg === undefined ? 'not known' : degrees(meanFlipDeg))],
  ['Flip over the band', ({ minFlipDeg, maxFlipDeg }) => `${degrees(minFlipDeg)} to ${degrees(maxFlipDeg)}`],
  ['Thickness', ({ thicknessMm }) => (thicknessMm ? withUnit(thicknessMm, 'mm') : 'no gradient')],
  ['Pass ripple', ({ passRipple }) => percent(passRipple)],
  ['Stop ripple', ({ stopRipple }) => percent(stopRipple)],
  ['Bandwidth (FWHM)', ({ bandwidthHz }) => withUnit(bandwidthHz, 'Hz')],
  ['Transition', ({ transitionHz }) => withUnit(transitionHz, 'Hz')],
  ['Isodelay', ({ isodelayMs }) => `${isodelayMs.toFixed(2)} ms`],
];

const change = (saved: number): string => `${Math.abs(100 * saved).toFixed(1)} % ${saved < 0 ? 'more' : 'less'}`;

async function runMatch(path: string, { goal, out, force = false, json }: MatchOptions): Promise<void> {
  const original = readPulse(path);
  checkWritable(out, { overwrite: force });
  const { pulse, ...outcome } = await runJob('matchPulse', { pulse: original, goal });
  writeFiles([{ path: out, contents: writePulseFile(pulse) }], { overwrite: force });
  if (!pulse.report.limitsMet) process.exitCode = EXIT.missed;
  if (json) return printJson({ file: out, id: pulse.id, ...outcome });
  const fairness = outcome.likeForLike ? 'at equal profile and flip' : 'but this is NOT like for like';
  const rows = COMPARED.map(([label, show]) => [label, show(original.report), show(pulse.report)]);
  print(
    [
      `The match has ${change(outcome.energySaved)} energy and ${change(outcome.peakSaved)} peak B1, ${fairness}.`,
      columns([['', 'Original', 'Match'], ...rows]),
      ...outcome.notes.map((note) => `Note: ${note}`),
      `Wrote ${out}`,
    ].join('\n'),
  );
}

export function addMatchCommand(program: Command): void {
  program
    .command('match')
    .description("design a pulse with another's profile and flip, and show what that saves")
    .argument('<pulse.json>', 'usually one that "slfrank import" wrote')
    .requiredOption('-o, --out <file>', 'the pulse file to write')
    .addOption(new Option('--goal <goal>', 'what to lower').choices(['energy', 'peak']).default('energy'))
    .option('--force', 'replace that file if it exists')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('slfrank match imported.json --goal peak --out matched.json'))
    .action(runMatch);
}
