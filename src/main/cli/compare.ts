import { Option, type Command } from 'commander';
import { basename } from 'node:path';
import { writePulseFile } from '../../formats/pulse-file.ts';
import { atEqualWidth, hasBaselines, usualBaseline } from '../../solver/analysis/baselines.ts';
import { likenessOf, type Likeness } from '../../solver/analysis/likeness.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse, Report } from '../../solver/model/pulse.ts';
import { METHODS, type Method } from '../../solver/model/request/schema.ts';
import { significant } from '../../solver/model/units.ts';
import { designOnAllCores } from '../jobs/design.ts';
import { checkWritable, writeFiles } from '../write-files.ts';
import { readPulse } from './files.ts';
import { examples } from './options.ts';
import { columns, print, printJson } from './output.ts';
import { withPool } from './run.ts';
import { degrees, percent, withUnit } from './summary.ts';

interface CompareOptions {
  with?: Method;
  out?: string;
  force?: boolean;
  json?: boolean;
}

interface Named {
  name: string;
  pulse: Pulse;
}

interface Outcome extends Likeness {
  name: string;
  id: string;
  /** To the reference's. Pulses that do different jobs have none. */
  ratios: { energy: number; peak: number; duration: number } | null;
}

const ROWS: [string, (report: Report) => string][] = [
  ['Integral of B1²', ({ energyUt2Ms }) => withUnit(energyUt2Ms, 'µT²·ms')],
  ['Peak B1', ({ peakUt }) => withUnit(peakUt, 'µT')],
  ['Flip at the centre', ({ centreFlipDeg }) => degrees(centreFlipDeg)],
  ['Flip over the band', ({ minFlipDeg, maxFlipDeg }) => `${degrees(minFlipDeg)} to ${degrees(maxFlipDeg)}`],
  ['Thickness', ({ thicknessMm }) => (thicknessMm === null ? 'no gradient' : withUnit(thicknessMm, 'mm', 3))],
  ['Pass ripple', ({ passRipple }) => percent(passRipple)],
  ['Stop ripple', ({ stopRipple }) => percent(stopRipple)],
  ['Bandwidth (FWHM)', ({ bandwidthHz }) => withUnit(bandwidthHz, 'Hz')],
  ['Transition', ({ transitionHz }) => withUnit(transitionHz, 'Hz')],
  ['Duration', ({ durationMs }) => withUnit(durationMs, 'ms')],
  ['Isodelay', ({ isodelayMs }) => `${isodelayMs.toFixed(2)} ms`],
];

function change(ratio: number): string {
  if (ratio >= 3) return `${significant(ratio, 2)} times the`;
  return `${Math.abs(100 * (ratio - 1)).toFixed(1)} % ${ratio > 1 ? 'more' : 'less'}`;
}

function outcomeOf({ name, pulse }: Named, { pulse: reference }: Named): Outcome {
  const likeness = likenessOf(pulse, reference);
  const ratioOf = (key: 'energyUt2Ms' | 'peakUt' | 'durationMs'): number => pulse.report[key] / reference.report[key];
  const ratios = likeness.sameJob
    ? { energy: ratioOf('energyUt2Ms'), peak: ratioOf('peakUt'), duration: ratioOf('durationMs') }
    : null;
  return { name, id: pulse.id, ratios, ...likeness };
}

function inWords({ name, ratios, goal, likeForLike, differences }: Outcome, reference: Named): string {
  const time = ratios && goal === 'duration' ? `takes ${change(ratios.duration)} time, and ` : '';
  const saving = ratios
    ? `${time}has ${change(ratios.energy)} energy and ${change(ratios.peak)} peak B1`
    : 'does another job';
  return [
    `Against ${reference.name}, ${name} ${saving}. This is ${likeForLike ? '' : 'NOT '}like for like.`,
    ...differences.map(({ sentence }) => `  ${sentence}`),
  ].join('\n');
}

async function baselineOf({ name, pulse }: Named, method: Method): Promise<Named> {
  if (!hasBaselines(pulse))
    throw new InputError(`No other method designs a pulse of the kind in ${name}. Name a second pulse file.`);
  const baseline = await withPool((pool, options) =>
    atEqualWidth(
      pulse,
      method,
      async (request) => ({ pulse: await designOnAllCores(pool, { request }, options) }),
      options.signal,
    ),
  );
  return { name: method, ...baseline };
}

async function runCompare(paths: string[], { with: method, out, force = false, json }: CompareOptions): Promise<void> {
  const isUnique = new Set(paths.map((path) => basename(path))).size === paths.length;
  const subjects = paths.map((path) => ({ name: isUnique ? basename(path) : path, pulse: readPulse(path) }));
  method ??= paths.length === 1 ? usualBaseline(subjects[0].pulse) : undefined;
  if (out && !method) throw new InputError('There is no baseline for --out to write. Add --with slr, for example.');
  if (out) checkWritable(out, { overwrite: force });
  const [reference, ...others] = method ? [await baselineOf(subjects[0], method), ...subjects] : subjects;
  if (out) writeFiles([{ path: out, contents: writePulseFile(reference.pulse) }], { overwrite: force });

  const all = [reference, ...others];
  const outcomes = others.map((other) => outcomeOf(other, reference));
  if (json) {
    const pulses = all.map(({ name, pulse }) => ({ name, report: { ...pulse.report, convergence: undefined } }));
    return printJson({ reference: reference.name, comparisons: outcomes, pulses });
  }
  const table = ROWS.map(([label, show]) => [label, ...all.map(({ pulse }) => show(pulse.report))]);
  print(
    [
      ...outcomes.map((outcome) => inWords(outcome, reference)),
      columns([['', ...all.map(({ name }) => name)], ...table]),
      ...all.flatMap(
        ({ name, pulse }) => pulse.report.corrections?.map((text) => `Corrected in ${name}: ${text}`) ?? [],
      ),
      ...(out ? [`Wrote ${out}`] : []),
    ].join('\n'),
  );
}

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .summary('set pulses side by side, or one against another method at equal thickness')
    .description(
      'Compare pulses with the first. A single pulse is compared with classic SLR, designed at its true thickness.',
    )
    .argument('<pulse.json...>', 'pulse files')
    .addOption(new Option('--with <method>', "compare with the first pulse's slice by this method").choices(METHODS))
    .option('-o, --out <file>', 'write that baseline as a pulse file')
    .option('--force', 'replace that file if it exists')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('slfrank compare pulse.json', 'slfrank compare old.json new.json --json'))
    .action(runCompare);
}
