import type { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { writePulseFile } from '../../formats/pulse-file.ts';
import { InputError } from '../../solver/model/errors.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { significant } from '../../solver/model/units.ts';
import { designOnAllCores } from '../jobs/design.ts';
import type { Pool, RunOptions } from '../jobs/pool.ts';
import type { JobInput } from '../jobs/table.ts';
import { Cancelled, toProblem } from '../problem.ts';
import { checkWritable, isSameFile, writeFiles } from '../write-files.ts';
import { EXIT, reportFailure } from './exit.ts';
import { readRequest } from './files.ts';
import { examples, integerBetween } from './options.ts';
import { print, printJson, warn } from './output.ts';
import { mergeRequest, requestOptions } from './request-flags.ts';
import { clearProgress, withPool } from './run.ts';
import { summaryOf } from './summary.ts';

interface DesignOptions {
  out: string;
  preview?: boolean;
  jobs?: number;
  json?: boolean;
}

interface Task {
  /** The request file; absent when flags say it all. */
  source?: string;
  file: string;
}

/** Pairs each request with its output, and refuses at once any that could not or should not be written. */
function planTasks(sources: string[], out: string): Task[] {
  const isFolder = sources.length > 1 || /[\\/]$/.test(out) || (existsSync(out) && statSync(out).isDirectory());
  const tasks = (sources.length > 0 ? sources : [undefined]).map((source) => ({
    source,
    file: isFolder ? join(out, `${source ? parse(source).name : 'pulse'}.json`) : out,
  }));
  const taken = new Set<string>();
  for (const { source, file } of tasks) {
    if (source && isSameFile(source, file))
      throw new InputError(`${file} is the request itself. Choose another --out.`);
    if (taken.has(file.toLowerCase())) throw new InputError(`Two requests would both become ${file}. Rename one.`);
    taken.add(file.toLowerCase());
    checkWritable(file);
  }
  return tasks;
}

const STOPPED_NOTE = 'The search was stopped early. This is the best valid pulse that it had found.';

/** Ctrl+C ends a long design with its best valid pulse so far, if it has one. */
async function designOrKeep(pool: Pool, order: JobInput<'design'>, options: RunOptions): Promise<Pulse> {
  let best: Pulse | undefined;
  const onBest = (pulse: Pulse): void => {
    clearProgress();
    if (!best) warn(`A first pulse meets every limit, at ${sizeOf(pulse)}. Ctrl+C stops and keeps the best so far.`);
    best = pulse;
  };
  const onProgress: RunOptions['onProgress'] = ({ stage, fraction }) =>
    options.onProgress?.({ stage: best ? `${stage}; best so far ${sizeOf(best)}` : stage, fraction });
  try {
    return await designOnAllCores(pool, order, { ...options, onProgress, onBest, batch: true });
  } catch (error) {
    if (!(error instanceof Cancelled) || !best) throw error;
    return { ...best, report: { ...best.report, notes: [...best.report.notes, STOPPED_NOTE] } };
  }
}

const sizeOf = ({ request, report }: Pulse): string =>
  request.shortest ? `${significant(report.durationMs)} ms` : `${significant(report.energyUt2Ms)} µT²·ms`;

async function runDesigns(sources: string[], { out, preview, jobs, json, ...flags }: DesignOptions): Promise<void> {
  const tasks = planTasks(sources, out);
  const several = tasks.length > 1;
  const codes = new Set<number>();
  let finished = 0;

  const runTask = async ({ source, file }: Task, pool: Pool, options: RunOptions): Promise<object> => {
    const onProgress: RunOptions['onProgress'] = several
      ? () =>
          options.onProgress?.({ stage: `${finished} of ${tasks.length} designed`, fraction: finished / tasks.length })
      : options.onProgress;
    try {
      const order = { request: mergeRequest(source ? readRequest(source) : {}, flags), preview };
      const pulse = await designOrKeep(pool, order, { ...options, onProgress }).finally(clearProgress);
      const { id, request, report } = pulse;
      writeFiles([{ path: file, contents: writePulseFile(pulse) }]);
      if (request.method === 'slfrank' && ['missed', 'infeasible'].includes(report.status)) codes.add(EXIT.missed);
      if (!json) print(`${summaryOf(pulse)}\nWrote ${file}${several ? '\n' : ''}`);
      return { file, id, request, report: { ...report, convergence: undefined } };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      codes.add(reportFailure(error, several ? source : undefined));
      return { source, error: toProblem(error) };
    } finally {
      finished++;
    }
  };

  const results = await withPool(
    (pool, options) => Promise.all(tasks.map((task) => runTask(task, pool, options))),
    jobs,
  );
  if (json) printJson(several ? results : results[0]);
  // The lowest code is the gravest.
  if (codes.size > 0) process.exitCode = Math.min(...codes);
}

export function addDesignCommand(program: Command): void {
  const command = program
    .command('design')
    .summary('design pulses from request files or flags')
    .description(
      'Design pulses. A request needs only --type and --tbw; flags win over a request file. ' +
        'Ctrl+C ends a long design early, and writes its best valid pulse so far.',
    )
    .argument('[request.json...]', 'requests, or pulse files to design again')
    .requiredOption('-o, --out <path>', 'the pulse file to write; a folder for several requests')
    .option('--preview', 'stop at the hard pulses, without the waveform; a joint design takes the quick effort')
    .option('--jobs <count>', 'worker threads (default: one for each core)', integerBetween(1, 256))
    .option('--json', 'print the report as JSON')
    .addHelpText(
      'after',
      examples(
        'slfrank design --type excitation --tbw 8 --duration-ms 3.2 --out pulse.json',
        'slfrank design --type refocusing --tbw 8 --phase free --out low-peak.json',
        'slfrank design --type excitation --tbw 4 --slice-mm 2 --bands 2,20 --out two-bands.json',
        'slfrank design pulse.json --method slr --out classic.json',
        'slfrank design requests/*.json --jobs 2 --out pulses/',
      ),
    )
    .action(runDesigns);
  for (const option of requestOptions()) command.addOption(option);
}
