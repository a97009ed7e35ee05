import type { Command } from 'commander';
import { dirname, join, resolve } from 'node:path';
import { formatById, FORMATS } from '../../formats/table.ts';
import { readProtocolFile } from '../../protocol/read-file.ts';
import { writeProtocolFile } from '../../protocol/write-file.ts';
import { protocolId, timingOf, timingSchema, type Protocol } from '../../protocol/protocol.ts';
import type { Simulated } from '../../protocol/simulate.ts';
import type { ScannerProfile } from '../../solver/model/scanner.ts';
import { validate } from '../validate.ts';
import { checkWritable, writeFiles } from '../write-files.ts';
import { zipOf } from '../api/download.ts';
import { readInput, readPulse } from './files.ts';
import { addFormatFlags, ALL_OPTIONS, valuesFor } from './format-flags.ts';
import { recordWith } from './library-access.ts';
import { examples, parseNumber } from './options.ts';
import { print, printJson } from './output.ts';
import { comparisonOf, protocolSummary, redesignSummary } from './protocol-summary.ts';
import { runJob, withPool } from './run.ts';
import { readScanner, SCANNER_HELP } from './scanner-flag.ts';

interface Flags {
  scanner?: string;
  json?: boolean;
  force?: boolean;
}

/** Paths in the file are taken from its own folder. */
export function readProtocol(path: string): Protocol {
  return readProtocolFile(readInput(path), (given) => readPulse(resolve(dirname(path), given.replaceAll('\\', '/'))));
}

const scannerOf = ({ scanner }: Flags): ScannerProfile | undefined =>
  scanner === undefined ? undefined : readScanner(scanner);

async function show(
  path: string,
  otherPath: string | undefined,
  flags: Flags & { b1RmsLimitUt?: number },
): Promise<void> {
  const limit = validate(timingSchema.pick({ b1RmsLimitUt: true }), flags);
  const protocols = [path, ...(otherPath ? [otherPath] : [])].map((each) => ({ ...readProtocol(each), ...limit }));
  const scanner = scannerOf(flags);
  const results = await withPool(
    (pool, options) =>
      Promise.all(
        protocols.map((protocol) => pool.run('simulateProtocol', { protocol, scanner }, { ...options, batch: true })),
      ),
    1,
  );
  const all = protocols.map((protocol, k) => ({ protocol, figures: results[k] }));
  const asJson = all.map(({ protocol, figures }) => ({
    name: protocol.name,
    id: protocolId(protocol),
    ...timingOf(protocol),
    ...figures,
  }));
  if (flags.json) printJson(otherPath ? asJson : asJson[0]);
  else print(otherPath ? comparisonOf(all[0], all[1]) : protocolSummary(all[0]));
}

async function redesign(path: string, flags: Flags & { out: string; varyGradient?: boolean }): Promise<void> {
  const { out, force = false, varyGradient } = flags;
  const [original, scanner] = [readProtocol(path), scannerOf(flags)];
  checkWritable(out, { overwrite: force });
  const { changes, before, after } = await withPool(async (pool, options) => {
    const { protocol, changes } = await pool.run(
      'redesignProtocol',
      { protocol: original, scanner, varyGradient },
      options,
    );
    const simulated = async (each: Protocol): Promise<Simulated> => ({
      protocol: each,
      figures: await pool.run('simulateProtocol', { protocol: each, scanner }, options),
    });
    return { changes, before: await simulated(original), after: await simulated(protocol) };
  });
  writeFiles([{ path: out, contents: writeProtocolFile(after.protocol) }], { overwrite: force });
  if (flags.json) printJson({ file: out, changes, before: before.figures, after: after.figures });
  else print(`${redesignSummary(changes, before, after)}\nWrote ${out}`);
}

async function exportTo(path: string, flags: Flags & { out: string; format: string }): Promise<void> {
  const { out, force = false } = flags;
  const order = {
    format: formatById(flags.format).id,
    options: valuesFor(ALL_OPTIONS, flags),
    scanner: scannerOf(flags),
  };
  const { files, pulses, warnings, instructions } = await runJob('exportProtocol', {
    protocol: readProtocol(path),
    ...order,
  });
  const outputs = /\.zip$/i.test(out)
    ? [{ path: out, contents: zipOf(files) }]
    : files.map(({ name, bytes }) => ({ path: join(out, name), contents: bytes }));
  writeFiles(outputs, { overwrite: force });
  recordWith((library) => library.recordExports(pulses));
  const paths = outputs.map((output) => output.path);
  if (flags.json) return printJson({ files: paths, warnings, instructions });
  const remarks = [...warnings.map((text) => `Warning: ${text}`), ...instructions.map((text) => `Note: ${text}`)];
  print(['Wrote:', ...paths.map((each) => `  ${each}`), ...remarks].join('\n'));
}

const FILE_HELP = 'a protocol file, or the pulse file of a matched pair';

const CLOSING_HELP = `
A protocol file names its pulse files, from its own folder:
  {"excitation": "ex.json", "refocusing": "ref.json", "flipsDeg": [160, 120, 120, 120],
   "echoSpacingMs": 10, "t1Ms": 1000, "t2Ms": 100, "trMs": 3000, "slices": 20}
${examples(
  'slfrank protocol tse.json --b1-rms-limit-ut 2',
  'slfrank protocol redesign tse.json --out low-sar.json',
  'slfrank protocol tse.json low-sar.json',
  'slfrank protocol export low-sar.json --format ge --out scanner/',
)}`;

export function addProtocolCommand(program: Command): void {
  const group = program.command('protocol').description('simulate, redesign or export an echo train with its pulses');
  const command = (name: string, description: string): Command =>
    group
      .command(name, { isDefault: name === 'show' })
      .description(description)
      .argument('<file>', FILE_HELP)
      .option('--scanner <file|name>', SCANNER_HELP)
      .option('--json', 'Print the result as JSON.');
  group.addHelpText('after', CLOSING_HELP);
  command('show', 'give its echoes and B1 rms, or set two side by side')
    .argument('[other]', 'a second protocol to compare with')
    .option(
      '--b1-rms-limit-ut <number>',
      'The limit within which to give the most slices and the shortest TR.',
      parseNumber,
    )
    .action(show);
  command('redesign', 'give every pulse the least energy at the same thickness and timing')
    .requiredOption('-o, --out <file>', 'The protocol file to write, with its pulses inside.')
    .option('--vary-gradient', "Let the refocusing pulse's gradient vary (VERSE). Off resonance, the slice then blurs.")
    .option('--force', 'Replace that file if it exists.')
    .action(redesign);
  const exporting = command('export', 'write all its pulses, a manifest, a report and a phantom sequence')
    .requiredOption('--format <format>', FORMATS.map(({ id }) => id).join(', '))
    .requiredOption('-o, --out <folder|file.zip>', 'Where to write the files.')
    .option('--force', 'Replace existing files.')
    .action(exportTo);
  addFormatFlags(exporting);
}
