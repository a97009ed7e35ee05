export { analyseMeasurement, type Analysis } from './analysis.ts';
export { simulatedMeasurement } from './example.ts';
export { phantomExperiment, type Experiment, type PlannedScan, type Subject } from './experiment.ts';
export type { MeasurementFiles } from './measurement.ts';
export type { AnalysisOptions, ExperimentOptions } from './options.ts';
