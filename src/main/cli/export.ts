import type { Command } from 'commander';
import { basename, join } from 'node:path';
import type { ExportResult } from '../../formats/export/export-pulse.ts';
import { stemOf } from '../../formats/file-names.ts';
import { formatById, FORMATS } from '../../formats/table.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { writeFiles } from '../write-files.ts';
import { readPulse } from './files.ts';
import { addFormatFlags, ALL_OPTIONS, valuesFor } from './format-flags.ts';
import { recordExport } from './library.ts';
import { examples } from './options.ts';
import { columns, print, printJson } from './output.ts';
import { runJob } from './run.ts';
import { readScanner, SCANNER_HELP } from './scanner-flag.ts';
import { figureTable, withUnit } from './summary.ts';

interface ExportFlags {
  format: string;
  out: string;
  name?: string;
  scanner?: string;
  force?: boolean;
  json?: boolean;
}

function summary(
  pulse: Pulse,
  { format, conjugated, refitted, figures, warnings, instructions }: ExportResult,
  paths: string[],
): string {
  const moved = refitted && `${refitted.points} points of ${withUnit(refitted.dwellUs, 'µs', 6)}. ${refitted.reason}`;
  return [
    `Pulse ${pulse.id} as ${formatById(format).label}:`,
    ...paths.map((path) => `  ${path}`),
    conjugated ? 'Phase: conjugated.' : 'Phase: unchanged.',
    ...(moved ? [`Refitted to ${moved}`] : []),
    `Decoded and simulated again: the limits are ${figures.limitsMet ? 'met' : 'NOT met'}.`,
    figureTable(figures, pulse.source ? undefined : pulse.request),
    ...warnings.map((warning) => `${instructions.includes(warning) ? 'Note' : 'Warning'}: ${warning}`),
  ].join('\n');
}

async function run(path: string, flags: ExportFlags): Promise<void> {
  const { id: format } = formatById(flags.format);
  const pulse = readPulse(path);
  const name = flags.name ?? stemOf(basename(path));
  const scanner = flags.scanner === undefined ? undefined : readScanner(flags.scanner);
  const result = await runJob('exportPulse', { pulse, format, options: valuesFor(ALL_OPTIONS, flags), name, scanner });
  const files = result.files.map((file) => ({ path: join(flags.out, file.name), contents: file.bytes }));
  writeFiles(files, { overwrite: flags.force ?? false });
  recordExport(pulse.id, format, result.options, result.files);

  const paths = files.map((file) => file.path);
  const { options, conjugated, refitted, figures, warnings } = result;
  if (flags.json) printJson({ id: pulse.id, format, options, conjugated, files: paths, refitted, figures, warnings });
  else print(summary(pulse, result, paths));
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .summary("write a pulse in a scanner's or a data format")
    .description('Write a pulse in a format. The bytes are decoded and simulated first, and the figures describe them.')
    .argument('<pulse>', 'a pulse file from design or import')
    .requiredOption('--format <format>', FORMATS.map((format) => format.id).join(', '))
    .requiredOption('--out <folder>', 'Where to write the files.')
    .option('--name <text>', "The files' base name (default: that of the pulse file).")
    .option('--scanner <file|name>', `${SCANNER_HELP} It gives rasters, limits and nerve constants.`)
    .option('--force', 'Replace existing files.')
    .option('--json', 'Print the result as JSON.');
  addFormatFlags(command);
  const formats = FORMATS.map(({ id, summary, forScanner }) => [id, forScanner ? 'conjugated' : 'unchanged', summary]);
  const closing = examples(
    'slfrank export pulse.json --format ge --out scanner/',
    'slfrank export pulse.json --format ge --container raw --field-order B --no-conjugate --out scanner/',
    'slfrank export pulse.json --format pulseq --pulseq-version 1.4 --scanner Siemens --out scanner/',
  );
  command.addHelpText('after', `\nFormats, with their phase by default:\n${columns(formats)}\n${closing}`).action(run);
}
