import type { InferResponseType } from 'hono/client';
import type { FormatId } from '../../formats/format.ts';
import type { OptionValues } from '../../formats/options.ts';
import { api } from '../api/client.ts';
import { download } from '../download.ts';

export type ExportPreview = InferResponseType<typeof api.export.preview.$post>;
type ExportOrder = Parameters<typeof api.export.download.$post>[0]['json'];

/** The last format, and each format's options: a scanner's phase sign is settled once. */
export const exportChoice = $state<{ format: FormatId; options: Partial<Record<FormatId, OptionValues>> }>({
  format: 'ge',
  options: {},
});

/** Gives the name of what was downloaded, and why the library has no record of it, if it has none. */
export async function downloadExport(
  json: ExportOrder,
  signal: AbortSignal,
): Promise<{ name: string; unrecorded?: string }> {
  const response = await api.export.download.$post({ json, query: {} }, { init: { signal } });
  const name = /filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'pulse';
  download(name, await response.blob());
  const unrecorded = response.headers.get('Not-Recorded');
  return { name, unrecorded: unrecorded ? decodeURIComponent(unrecorded) : undefined };
}
