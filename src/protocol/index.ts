// Protocols: their files, their echoes and budget, their redesign and their export.
export type { Preparation } from '../solver/analysis/echo-train/preparations.ts';
export { simulateEchoTrain, type Echo, type EchoTrain } from '../solver/analysis/echo-train/train.ts';
export { exportProtocol } from './export/export-protocol.ts';
export { exportPulses, type ExportedSet, type SetOrder } from './export/pulse-set.ts';
export { parseProtocol, readProtocolFile } from './read-file.ts';
export { spinEchoOf, type Protocol } from './protocol.ts';
export { redesignProtocol, type Redesign, type RedesignOptions } from './redesign.ts';
export { simulateProtocol, type ProtocolFigures } from './simulate.ts';
export { writeProtocolFile } from './write-file.ts';
