import type { NamedBytes } from '../../formats/format.ts';
import { exportProtocol, exportPulses, redesignProtocol, simulateProtocol } from '../../protocol/index.ts';
import type { Protocol, RedesignOptions, SetOrder } from '../../protocol/index.ts';
import { readProtocolFiles } from '../../protocol/protocol-file.ts';
import type { Pulse, ScannerProfile } from '../../solver/index.ts';
import { remeasured } from '../library/stored.ts';
import type { JobTable } from './messages.ts';

type ExportOrder = Omit<SetOrder, 'onProgress'>;

export const PROTOCOL_JOBS = {
  readProtocol: ({ files }: { files: NamedBytes[] }) => readProtocolFiles(files),
  simulateProtocol: ({ protocol, scanner }: { protocol: Protocol; scanner?: ScannerProfile }) =>
    simulateProtocol(protocol, scanner),
  redesignProtocol: ({ protocol, ...options }: { protocol: Protocol } & RedesignOptions, { onProgress }) =>
    redesignProtocol(protocol, options, onProgress),
  exportProtocol: ({ protocol, ...order }: { protocol: Protocol } & ExportOrder, { onProgress }) =>
    exportProtocol(protocol, { ...order, onProgress }),
  exportPulses: (
    { subjects, ...order }: { subjects: { name: string; pulse: Pulse }[] } & ExportOrder,
    { onProgress },
  ) => exportPulses(subjects, { ...order, onProgress }),
  remeasure: ({ files }: { files: Uint8Array[] }) => files.map(remeasured),
} satisfies JobTable;
