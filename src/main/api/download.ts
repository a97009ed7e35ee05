import { zipSync } from 'fflate';
import type { NamedBytes } from '../../formats/format.ts';
import { toProblem } from '../problem.ts';

export function zipOf(files: NamedBytes[]): Uint8Array {
  return zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 1 });
}

/** Runs `record`. A fault in the library must not keep the files from the user, so it only marks the response. */
export function recorded(response: Response, record: () => void): Response {
  try {
    record();
  } catch (error) {
    response.headers.set('Not-Recorded', encodeURIComponent(toProblem(error).message));
  }
  return response;
}

/** One file as it is, or several as a zip named after the first. */
export function download(files: NamedBytes[], zipName = files[0].name.replace(/(\.[^.]*)?$/, '.zip')): Response {
  const { name, bytes } = files.length === 1 ? files[0] : { name: zipName, bytes: zipOf(files) };
  const headers = {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename="${name.replace(/[^\w.-]/g, '_')}"`,
  };
  return new Response(new Uint8Array(bytes), { headers });
}
