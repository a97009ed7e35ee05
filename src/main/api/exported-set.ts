// Answers for an export of several pulses, be they a protocol's or a selection's.
import { z } from 'zod';
import type { ExportedSet } from '../../protocol/export/pulse-set.ts';
import { scannerSchema } from '../../solver/model/scanner.ts';
import type { Services } from '../services.ts';
import { download, recorded } from './download.ts';
import { optionsInput } from './inputs.ts';

export const setOrderSchema = z.strictObject({
  format: z.string(),
  options: optionsInput,
  scanner: scannerSchema.optional(),
});

export const previewOf = ({ files, warnings, instructions }: ExportedSet) => ({
  files: files.map(({ name, bytes }) => ({ name, size: bytes.length })),
  warnings,
  instructions,
});

export type SetPreview = ReturnType<typeof previewOf>;

export const downloadOf = (services: Services, set: ExportedSet, zipName: string): Response =>
  recorded(download(set.files, zipName), () => services.library.recordExports(set.pulses));
