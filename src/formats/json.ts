import type { NamedBytes } from './format.ts';
import { checkFileSize, fileError } from './limits.ts';
import { decodeText } from './text/decode.ts';

/** Well above the longest pulse with its partner. Parsed JSON can take fifty times its size in memory. */
const MAX_JSON_BYTES = 16 * 2 ** 20;

/** JSON in any of the encodings that `decodeText` takes. A syntax error is reported with its line or its text. */
export function parseJson(file: NamedBytes): unknown {
  checkFileSize(file, MAX_JSON_BYTES);
  const text = decodeText(file.bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = message.includes('end of JSON') ? text.length : Number(/position (\d+)/.exec(message)?.[1]);
    const place = Number.isNaN(position) ? null : `line ${text.slice(0, position).split('\n', 1e7).length}`;
    if (position >= text.trimEnd().length) throw fileError(file.name, place, 'the JSON is cut short. Copy it again.');
    const cause = message.replace(/ (in JSON )?at position.*| is not valid JSON$/s, '').replace(/[\s\p{C}]+/gu, ' ');
    throw fileError(file.name, place, `not valid JSON (${cause}). Mend that, or check that it is the right file.`);
  }
}
