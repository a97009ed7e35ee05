import { exportPulse, importPulse, inspectFiles } from '../../formats/index.ts';
import type { ImportOptions, NamedBytes, OptionValues } from '../../formats/index.ts';
import { analyseMeasurement, phantomExperiment, simulatedMeasurement } from '../../phantom/index.ts';
import type { AnalysisOptions, ExperimentOptions, MeasurementFiles, Subject } from '../../phantom/index.ts';
import type { Pulse, ScannerProfile } from '../../solver/index.ts';
import type { JobTable } from './messages.ts';

interface ExportOrder {
  pulse: Pulse;
  format: string;
  options?: OptionValues;
  name?: string;
  scanner?: ScannerProfile;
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

export const FILE_JOBS = {
  exportPulse: ({ pulse, format, options, name, scanner }: ExportOrder, { onProgress }) =>
    exportPulse(pulse, format, options, { name, scanner, onProgress }),
  inspectFiles: ({ files, options }: ImportOrder) => inspectFiles(files, options),
  importPulse: ({ files, options }: ImportOrder) => importPulse(files, options),
  phantomExperiment: ({ subjects, options }: PhantomOrder, { onProgress }) =>
    phantomExperiment(subjects, options, onProgress),
  analyseMeasurement: ({ pulse, files, options }: AnalysisOrder) =>
    analyseMeasurement(pulse, files ?? { measurement: simulatedMeasurement(pulse) }, options),
} satisfies JobTable;
