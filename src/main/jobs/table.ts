import { exportPulse, importPulse, inspectFiles } from '../../formats/index.ts';
import type { ImportOptions, NamedBytes, OptionValues } from '../../formats/index.ts';
import { design, matchPulse, runSearchTask } from '../../solver/index.ts';
import { analyseMeasurement, phantomExperiment, simulatedMeasurement } from '../../phantom/index.ts';
import type { AnalysisOptions, ExperimentOptions, MeasurementFiles, Subject } from '../../phantom/index.ts';
import type { DesignOptions, Pulse, RequestInput, SearchTask } from '../../solver/index.ts';
import { b1Map, offResonanceCurves, pulseCurves, relaxationCurves } from '../../solver/analysis/plots/index.ts';
import type { DrawnPulse, JobContext, JobTable } from './messages.ts';

interface DesignOrder extends Pick<DesignOptions, 'preview' | 'searchResults' | 'warmStart'> {
  request: RequestInput;
}

interface ExportOrder {
  pulse: Pulse;
  format: string;
  options?: OptionValues;
  name?: string;
}

interface ImportOrder {
  files: NamedBytes[];
  options?: ImportOptions;
}

interface PhantomOrder {
  subjects: Subject[];
  options?: ExperimentOptions;
}

interface AnalysisOrder {
  pulse: Pulse;
  files?: MeasurementFiles;
  options?: AnalysisOptions;
}

const drawn = (pulse: Pulse): DrawnPulse => ({ pulse, curves: pulseCurves(pulse) });

/** Makes a job of a function that takes a pulse, options and perhaps a progress listener. */
const onPulse =
  <Options, Result>(work: (pulse: Pulse, options: Options, onProgress: JobContext['onProgress']) => Result) =>
  ({ pulse, ...options }: { pulse: Pulse } & NonNullable<Options>, job: JobContext): Result =>
    work(pulse, options as Options, job.onProgress);

/**
 * Everything that a worker can do. An entry is `kind: (input, job) => result`, with input and result that
 * survive a structured clone; `pool.run('kind', input)` takes its types from here.
 */
export const JOBS = {
  search: (task: SearchTask, { onProgress }) => runSearchTask(task, onProgress),
  design: ({ request, ...options }: DesignOrder, { onProgress }) => design(request, { ...options, onProgress }),
  designAndDraw: ({ request, ...options }: DesignOrder, { onProgress, onPreview }) =>
    drawn(design(request, { ...options, onProgress, onPreview: (pulse) => onPreview(drawn(pulse)) })),
  matchPulse: onPulse(matchPulse),
  pulseCurves: onPulse(pulseCurves),
  b1Map: onPulse(b1Map),
  relaxationCurves: onPulse(relaxationCurves),
  offResonanceCurves: onPulse(offResonanceCurves),
  exportPulse: ({ pulse, format, options, name }: ExportOrder, { onProgress }) =>
    exportPulse(pulse, format, options, { name, onProgress }),
  inspectFiles: ({ files, options }: ImportOrder) => inspectFiles(files, options),
  importPulse: ({ files, options }: ImportOrder) => importPulse(files, options),
  phantomExperiment: ({ subjects, options }: PhantomOrder, { onProgress }) =>
    phantomExperiment(subjects, options, onProgress),
  analyseMeasurement: ({ pulse, files, options }: AnalysisOrder) =>
    analyseMeasurement(pulse, files ?? { measurement: simulatedMeasurement(pulse) }, options),
} satisfies JobTable;

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type JobResult<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
