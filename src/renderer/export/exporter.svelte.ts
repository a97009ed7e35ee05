import type { InferResponseType } from 'hono/client';
import type { FormatId } from '../../formats/format.ts';
import type { OptionValues } from '../../formats/options.ts';
import type { api } from '../api/client.ts';

export type ExportPreview = InferResponseType<typeof api.export.preview.$post>;

/** The last format, and each format's options: a scanner's phase sign is settled once. */
export const exportChoice = $state<{ format: FormatId; options: Partial<Record<FormatId, OptionValues>> }>({
  format: 'ge',
  options: {},
});
