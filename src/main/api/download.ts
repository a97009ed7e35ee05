import { zipSync } from 'fflate';
import type { NamedBytes } from '../../formats/format.ts';

export function zipOf(files: NamedBytes[]): Uint8Array {
  return zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 1 });
}

/** A route's answer that is a file for the user. `saving.ts` delivers it. */
export class Download extends Response {
  readonly file: NamedBytes;
  /** Notes the file in the library, once it has been delivered. */
  record?: () => void;

  constructor(file: NamedBytes) {
    const headers = {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename="${file.name.replace(/[^\w.-]/g, '_')}"`,
      'File-Name': encodeURIComponent(file.name),
    };
    super(new Uint8Array(file.bytes), { headers });
    this.file = file;
  }
}

/** One file as it is, or several as a zip named after the first. */
export function download(files: NamedBytes[], zipName = files[0].name.replace(/(\.[^.]*)?$/, '.zip')): Download {
  return new Download(files.length === 1 ? files[0] : { name: zipName, bytes: zipOf(files) });
}

/** Runs `record` unless the save is cancelled or fails. */
export function recorded(response: Download, record: () => void): Response {
  return Object.assign(response, { record });
}
