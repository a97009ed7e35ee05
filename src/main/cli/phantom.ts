import type { Command } from 'commander';
import { basename, join } from 'node:path';
import { extensionOf, stemOf } from '../../formats/file-names.ts';
import type { Experiment } from '../../phantom/experiment.ts';
import { filesOf } from '../../phantom/files-of.ts';
import { experimentOptionsSchema } from '../../phantom/options.ts';
import { figureRows, scanRows } from '../../phantom/wording.ts';
import { DEFAULT_SCANNER } from '../../solver/model/scanner.ts';
import { zipOf } from '../api/download.ts';
import { validate } from '../validate.ts';
import { checkWritable, writeFiles } from '../write-files.ts';
import { readPulse } from './files.ts';
import { recordExport } from './library.ts';
import { examples, parseNumber } from './options.ts';
import { columns, print, printJson } from './output.ts';
import { addAnalyseCommand } from './phantom-analyse.ts';
import { runJob } from './run.ts';
import { readScanner, SCANNER_HELP } from './scanner-flag.ts';

interface WriteFlags {
  out: string;
  scanner?: string;
  force?: boolean;
  json?: boolean;
}

function summary({ scans, files, warnings, instructions }: Experiment, out: string, scannerName: string): string {
  const names = ['', ...scans.map(({ stem }) => stem)];
  return [
    `Wrote ${files.length} files to ${out}, for ${scannerName}. Start with protocol.html.`,
    columns([names, ...scanRows(scans)]),
    'Predicted by simulation:',
    columns(figureRows(scans.map(({ predicted }) => predicted.figures))),
    ...warnings.map((warning) => `${instructions.includes(warning) ? 'Note' : 'Warning'}: ${warning}`),
    'For phantoms only. These sequences have not been tried on a scanner.',
  ].join('\n');
}

async function write(first: string, second: string | undefined, flags: WriteFlags): Promise<void> {
  const { out, scanner: scannerPath, force = false, json, ...given } = flags;
  const scanner = scannerPath ? readScanner(scannerPath) : DEFAULT_SCANNER;
  const options = { ...validate(experimentOptionsSchema, given), scanner };
  const paths = second === undefined ? [first] : [first, second];
  const subjects = paths.map((path) => ({ pulse: readPulse(path), name: stemOf(basename(path)) }));
  const isZip = extensionOf(basename(out)) === 'zip';
  checkWritable(isZip ? out : join(out, 'protocol.html'), { overwrite: force });

  const experiment = await runJob('phantomExperiment', { subjects, options });
  const { files, scans, warnings } = experiment;
  const outputs = isZip
    ? [{ path: out, contents: zipOf(files) }]
    : files.map(({ name, bytes }) => ({ path: join(out, name), contents: bytes }));
  writeFiles(outputs, { overwrite: force });
  for (const scan of scans) recordExport(scan.pulseId, 'phantom', options, filesOf(experiment, scan));
  if (json) printJson({ out, files: files.map(({ name }) => name), scans, warnings });
  else print(summary(experiment, out, scanner.name));
}

export function addPhantomCommand(program: Command): void {
  const defaults = experimentOptionsSchema.parse({});
  const closing = examples(
    'slfrank phantom pulse.json --out experiment/',
    'slfrank phantom slfrank.json slr.json --scanner scanner.json --out pair.zip',
    'slfrank phantom analyse pulse.json line.npy --save',
    'slfrank phantom write --help',
  );
  const phantom = program
    .command('phantom')
    .description('write a phantom experiment, and analyse what it measured')
    .addHelpText('after', closing);
  phantom
    .command('write', { isDefault: true })
    .summary('write the experiment (the default)')
    .description('Write Pulseq sequences that measure the slice profile, GE files, predictions and a protocol sheet.')
    .argument('<pulse>', 'a pulse file from design or import')
    .argument('[second]', 'another, to measure beside it')
    .requiredOption('--out <folder|zip>', 'A folder, or a file name that ends in .zip.')
    .option('--scanner <file|name>', `${SCANNER_HELP} The default is ${DEFAULT_SCANNER.name}.`)
    .option('--fov-mm <mm>', 'The field of view along the slice axis (default: to suit the pulse).', parseNumber)
    .option('--span-hz <Hz>', 'The frequencies swept, for a pulse that is not slice-selective.', parseNumber)
    .option(
      '--points <count>',
      'Samples in the readout, or frequencies in the sweep (default: to suit the pulse).',
      parseNumber,
    )
    .option('--tr-ms <ms>', `The repetition time; five times T1 or more (default: ${defaults.trMs}).`, parseNumber)
    .option(
      '--dummy-shots <count>',
      `Shots before the first acquisition (default: ${defaults.dummyShots}).`,
      parseNumber,
    )
    .option('--pulseq-version <version>', `1.5 or 1.4 (default: ${defaults.pulseqVersion}).`)
    .option('--no-conjugate-pulseq', 'Leave the phase unchanged in the sequences.')
    .option('--no-conjugate-ge', 'Leave the phase unchanged in the GE files.')
    .option('--force', 'Replace existing files.')
    .option('--json', 'Print the result as JSON.')
    .action(write);
  addAnalyseCommand(phantom);
}
