import { getNodeValue, parseTree, printParseErrorCode, visit, type Node, type ParseErrorCode } from 'jsonc-parser';
import type { NamedBytes } from './format.ts';
import { checkFileSize, fileError } from './limits.ts';
import { decodeText } from './text/decode.ts';
import { parseNumber, quoted } from './text/lines.ts';

/** Well above the longest pulse with its partner. Parsed JSON can take fifty times its size in memory. */
const MAX_JSON_BYTES = 16 * 2 ** 20;

/** Deeper than any file that is read, and far from overflowing the stack. */
const MAX_DEPTH = 64;

function depthOf(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of text.matchAll(/[[\]{}]/g))
    deepest = Math.max(deepest, (depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1))));
  return deepest;
}

/** JSON as people write it: with comments and trailing commas. */
function parseByHand(fileName: string, text: string): unknown {
  if (depthOf(text) > MAX_DEPTH)
    throw fileError(fileName, null, 'not valid JSON, or nested too deeply. Check that it is the right file.');
  const onError = (code: ParseErrorCode, offset: number, _: number, line: number): never => {
    const place = `line ${line + 1}`;
    if (
      offset >= text.trimEnd().length ||
      (!text.includes('\n', offset) && !/[}\]]\s*$/.test(text) && /^\s*[{[]/.test(text))
    ) {
      throw fileError(fileName, place, 'the JSON is cut short. Copy it again.');
    }
    const cause = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw fileError(
      fileName,
      place,
      `not valid JSON (${cause} at ${quoted(text.slice(offset, offset + 20))}). Mend that, or check that it is the right file.`,
    );
  };
  visit(text, { onError }, { allowTrailingComma: true });
  return getNodeValue(parseTree(text, [], { allowTrailingComma: true }) as Node);
}

/** JSON in any of the encodings that `decodeText` takes. A syntax error is reported with its line. */
export function parseJson(file: NamedBytes): unknown {
  checkFileSize(file, MAX_JSON_BYTES);
  const text = decodeText(file.bytes);
  try {
    return JSON.parse(text);
  } catch {
    return parseByHand(file.name, text);
  }
}

/** The start of a file without the comments that may stand before its JSON. */
export const afterComments = (head: string): string => head.replace(/^(\s|\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/)*/, '');

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** For JSON whose texts are never numbers, such as a request: "4" becomes 4, and "true" true. */
export function withoutQuotes(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') {
    const [text, number] = [value.trim().toLowerCase(), parseNumber(value.trim())];
    return text === 'true' || text === 'false' ? text === 'true' : Number.isNaN(number) ? value : number;
  }
  if (depth > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((each) => withoutQuotes(each, depth + 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withoutQuotes(each, depth + 1)]));
}
