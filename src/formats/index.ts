// Pulses to bytes and back. These functions simulate; `table.ts` and `import-options.ts` alone do not.
export { exportPulse, type ExportResult } from './export/export-pulse.ts';
export { safeFileName } from './file-names.ts';
export type { Format, FormatId, NamedBytes } from './format.ts';
export { IMPORT_OPTIONS, type ImportOptions } from './import-options.ts';
export { partnerNames } from './import/detect.ts';
export { importPulse } from './import/import-pulse.ts';
export { inspectFiles, type Candidate, type Inspection } from './import/inspect.ts';
export { parseJson } from './json.ts';
export { MAX_FILE_BYTES } from './limits.ts';
export type { FormatOption, OptionValues } from './options.ts';
export { parsePulse, readPulseFile } from './parse-pulse.ts';
export { writePulseFile } from './pulse-file.ts';
export { formatById, FORMATS } from './table.ts';
export { decodeText } from './text/decode.ts';
