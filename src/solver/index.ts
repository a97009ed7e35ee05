// The solver's public face.
export * from './analysis/describe/index.ts';
export { withCurrentFigures } from './analysis/corrections.ts';
export { design } from './design.ts';
export { matchPulse, type MatchGoal, type MatchResult } from './match/match.ts';
export { optimisedRequestFor } from './methods/adiabatic/rival.ts';
export type { DesignOptions } from './methods/method.ts';
export type { SearchResult } from './methods/slfrank/search/result.ts';
export { applyChanges, InputError, type Changes, type Fix } from './model/errors.ts';
export { measureHardPulses, measureWaveform } from './analysis/figures/figures.ts';
export * from './model/pulse.ts';
export { parseRequest, resolveRequest } from './model/request/resolve.ts';
export type {
  Bands,
  DesignRequest,
  Effort,
  Filter,
  GradientShape,
  Method,
  Phase,
  ProfileBand,
  PulseType,
  RequestInput,
} from './model/request/schema.ts';
export { DEFAULT_SCANNER, scannerWarnings, type ScannerProfile } from './model/scanner.ts';
export { planSearch, runSearchTask, type SearchTask } from './methods/slfrank/search/tasks.ts';
export * from './analysis/plots/index.ts';
export { GYROMAGNETIC_RATIO, type Nucleus } from './model/units.ts';
export { refitWaveform, type RefitOptions } from './methods/slfrank/waveform/refit.ts';
