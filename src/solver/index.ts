// The solver's public face.
export * from './characterise/index.ts';
export { design, type DesignOptions } from './design.ts';
export { applyChanges, InputError, type Changes, type Fix } from './errors.ts';
export { measureHardPulses, measureWaveform } from './measure/figures.ts';
export * from './pulse.ts';
export { parseRequest, resolveRequest } from './request/resolve.ts';
export type {
  Bands,
  DesignRequest,
  Filter,
  Method,
  Phase,
  ProfileBand,
  PulseType,
  RequestInput,
} from './request/schema.ts';
export { DEFAULT_SCANNER, scannerWarnings, type ScannerProfile } from './scanner.ts';
export { planSearch, runSearchTask, type SearchResult, type SearchTask } from './search/tasks.ts';
export * from './simulation/index.ts';
export { GYROMAGNETIC_RATIO, type Nucleus } from './units.ts';
export { refitWaveform, type RefitOptions } from './waveform/refit.ts';
