import { zipSync } from 'fflate';
import type { NamedBytes } from '../../formats/format.ts';

/** One file as it is, or several as a zip named after the first. */
export function download(files: NamedBytes[], zipName = files[0].name.replace(/(\.[^.]*)?$/, '.zip')): Response {
  const zipped = () => zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 1 });
  const { name, bytes } = files.length === 1 ? files[0] : { name: zipName, bytes: zipped() };
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"`,
  };
  return new Response(new Uint8Array(bytes), { headers });
}
