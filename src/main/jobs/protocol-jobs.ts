import type { NamedBytes } from '../../formats/format.ts';
import { exportSelection, type Subjects } from '../../protocol/export/selection.ts';
import { exportProtocol, redesignProtocol, simulateProtocol } from '../../protocol/index.ts';
import type { Protocol, RedesignOptions, SetOrder } from '../../protocol/index.ts';
import { readProtocolFiles } from '../../protocol/read-file.ts';
import type { ScannerProfile } from '../../solver/index.ts';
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
  exportSelection: ({ subjects, ...order }: { subjects: Subjects } & ExportOrder, { onProgress }) =>
    exportSelection(subjects, { ...order, onProgress }),
  remeasure: ({ files }: { files: Uint8Array[] }) => files.map(remeasured),
} satisfies JobTable;
