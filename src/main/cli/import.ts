import type { Command } from 'commander';
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { NamedBytes } from '../../formats/format.ts';
import { IMPORT_OPTIONS } from '../../formats/import-options.ts';
import { partnerNames } from '../../formats/import/detect.ts';
import type { Inspection } from '../../formats/import/inspect.ts';
import { writePulseFile } from '../../formats/pulse-file.ts';
import { InputError } from '../../solver/model/errors.ts';
import { checkWritable, writeFiles } from '../write-files.ts';
import { EXIT } from './exit.ts';
import { readInput } from './files.ts';
import { addFlag, valuesFor } from './format-flags.ts';
import { examples } from './options.ts';
import { print, printJson } from './output.ts';
import { runJob } from './run.ts';
import { summaryOf, withUnit } from './summary.ts';

interface ImportFlags {
  out?: string;
  list?: boolean;
  force?: boolean;
  json?: boolean;
}

function namesBeside(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    // A file can be readable in a folder that cannot be listed.
    return [];
  }
}

/** One file brings its partners along. Several are taken as given. */
function readFiles(paths: string[]): NamedBytes[] {
  const [first] = paths;
  const partners = paths.length > 1 ? [] : partnerNames(basename(first), namesBeside(first));
  return [...paths, ...partners.map((name) => join(dirname(first), name))].map((path) => readInput(path));
}

function listing({ fileName, format, partners, candidates, leftOut }: Inspection): string {
  const lines = candidates.flatMap(({ key, label, points, durationMs, peakUt, gradientMtPerM, asks, warnings }) => {
    const known = [
      durationMs && withUnit(durationMs, 'ms', 7),
      peakUt && `peak ${withUnit(peakUt, 'µT')}`,
      gradientMtPerM && withUnit(gradientMtPerM, 'mT/m'),
    ];
    const remarks = [...asks.map(({ reason }) => reason), ...warnings];
    return [
      `--pulse ${key}   ${label}: ${[`${points} points`, ...known.filter(Boolean)].join(', ')}`,
      ...remarks.map((remark) => `    ${remark}`),
    ];
  });
  return [`${[fileName, ...partners].join(', ')} (${format})`, ...lines, ...leftOut].join('\n');
}

async function run(paths: string[], flags: ImportFlags): Promise<void> {
  const { out, force: overwrite = false } = flags;
  const order = { files: readFiles(paths), options: valuesFor(IMPORT_OPTIONS, flags) };
  if (flags.list) {
    const inspection = await runJob('inspectFiles', order);
    return flags.json ? printJson(inspection) : print(listing(inspection));
  }
  if (!out) throw new InputError('Say where to write the pulse with --out PULSE.json, or look inside with --list.');
  checkWritable(out, { overwrite });
  const pulse = await runJob('importPulse', order);
  writeFiles([{ path: out, contents: writePulseFile(pulse) }], { overwrite });
  if (!pulse.report.limitsMet && pulse.description?.judged) process.exitCode = EXIT.missed;
  const { id, source, request, report, description } = pulse;
  if (flags.json) printJson({ file: out, id, source, request, report, description });
  else print(`${summaryOf(pulse)}\nRead ${order.files.map(({ name }) => name).join(', ')}\nWrote ${out}`);
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .summary("read a pulse from a scanner's or a data file")
    .description("Read a pulse and describe it by simulation. The format is told from the file's content.")
    .argument('<files...>', "the pulse's file; partners of the same name, such as GE's .pha and .dat, are found")
    .option('--out <file>', 'The pulse file to write.')
    .option('--list', 'Only show the pulses in the file, and what it leaves open.')
    .option('--force', 'Replace an existing file.')
    .option('--json', 'Print the result as JSON.');
  for (const option of IMPORT_OPTIONS) addFlag(command, option);
  const closing = examples(
    'slfrank import sinc.pta --duration-ms 2.56 --flip-deg 90 --out sinc.json',
    'slfrank import sech.inv --duration-ms 12 --peak-ut 20 --out sech.json',
    'slfrank import scanner/pulse.rho --out pulse-again.json',
    'slfrank import gre.seq --list',
    'slfrank import sinc.RF --duration-ms 2 --flip-deg 30 --slice-mm 5 --out slice.json',
    'slfrank import pulses.mat --pulse rf --duration-ms 4 --unit radians --out rf.json',
  );
  command.addHelpText('after', closing).action(run);
}
