import type { Command } from 'commander';
import type { Analysis } from '../../phantom/analysis.ts';
import { analysisOptionsSchema, DOMAINS } from '../../phantom/options.ts';
import { overlayCsv } from '../../phantom/tables.ts';
import { analysisColumns, analysisRows, fitRows, measurementName } from '../../phantom/wording.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { validate } from '../validate.ts';
import { checkWritable, writeFiles } from '../write-files.ts';
import { readInput, readPulse } from './files.ts';
import { withLibrary } from './library.ts';
import { examples, parseNumber } from './options.ts';
import { columns, print, printJson } from './output.ts';
import { runJob } from './run.ts';

interface AnalyseFlags {
  reference?: string;
  out?: string;
  save?: boolean;
  force?: boolean;
  json?: boolean;
}

/** Keeps it with the pulse's entry, which is made if there is none, and gives that entry's id. */
function keep(pulse: Pulse, analysis: Analysis): string {
  return withLibrary((library) =>
    library.write(() => {
      const saved = library.list({ search: pulse.id }).entries.find(({ pulseId }) => pulseId === pulse.id);
      const { id } = saved ?? library.save(pulse);
      library.addMeasurement(id, measurementName(analysis), analysis);
      return id;
    }),
  );
}

async function analyse(pulsePath: string, dataPath: string, flags: AnalyseFlags): Promise<void> {
  const { reference, out, save, force = false, json, ...given } = flags;
  const options = validate(analysisOptionsSchema, given);
  const pulse = readPulse(pulsePath);
  const files = { measurement: readInput(dataPath), reference: reference ? readInput(reference) : undefined };
  if (out) checkWritable(out, { overwrite: force });
  const analysis = await runJob('analyseMeasurement', { pulse, files, options });
  if (out) writeFiles([{ path: out, contents: overlayCsv(analysis) }], { overwrite: force });
  const entryId = save ? keep(pulse, analysis) : undefined;
  if (json) return printJson({ ...analysis, entryId });
  const lines = [
    `${measurementName(analysis)} against pulse ${pulse.id}:`,
    columns([['', ...analysisColumns(analysis)], ...analysisRows(analysis)]),
    'Fit:',
    columns(fitRows(analysis)),
    ...analysis.notes.map((note) => `Note: ${note}`),
    out && `Wrote ${out}`,
    entryId && `Kept with library entry ${entryId}.`,
  ];
  print(lines.filter(Boolean).join('\n'));
}

export function addAnalyseCommand(phantom: Command): void {
  const closing = examples(
    'slfrank phantom analyse pulse.json line.npy',
    'slfrank phantom analyse inversion.json prepared.mat --reference reference.mat --save',
  );
  phantom
    .command('analyse')
    .alias('analyze')
    .summary('fit a measurement to its prediction')
    .description('Fit shift, scale, linear phase and B1 scale, and report thickness, ripple and phase flatness.')
    .argument('<pulse>', 'the pulse file')
    .argument('<data>', 'a profile, a k-space line or a sweep, as CSV, .mat or .npy')
    .option('--reference <file>', 'The reference of a prepared scan, unless the data hold it.')
    .option('--fov-mm <mm>', "The width that the data span (default: the experiment's default).", parseNumber)
    .option('--span-hz <Hz>', 'The same for the sweep of a pulse that is not slice-selective.', parseNumber)
    .option('--domain <domain>', `${DOMAINS.join(' or ')} (default: whichever fits).`)
    .option('--variable <name>', 'The array to take from a file of several.')
    .option('--out <file>', 'Write the measured, predicted and fitted curves as CSV.')
    .option('--save', 'Keep the result with the pulse in the library.')
    .option('--force', 'Replace that file if it exists.')
    .option('--json', 'Print the result as JSON.')
    .addHelpText('after', closing)
    .action(analyse);
}
