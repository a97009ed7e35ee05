import type { NamedBytes } from './format.ts';
import { checkFileSize, fileError } from './limits.ts';
import { decodeText } from './text/decode.ts';
import { quoted } from './text/lines.ts';

/** JSON in any of the encodings that `decodeText` takes. A syntax error is reported with its line. */
export function parseJson(file: NamedBytes): unknown {
  checkFileSize(file);
  const text = decodeText(file.bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = String(error);
    const position = message.includes('end of JSON') ? text.length : Number(/position (\d+)/.exec(message)?.[1]);
    const place = Number.isNaN(position) ? null : `line ${text.slice(0, position).split('\n', 1e7).length}`;
    const near = text.slice(position || 0, (position || 0) + 41).trim();
    const cause = near ? `not valid JSON${place ? ` at ${quoted(near)}` : ''}` : 'the JSON is cut short';
    throw fileError(file.name, place, `${cause}. Mend it, or choose a file that slfrank wrote.`);
  }
}
