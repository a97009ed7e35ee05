import { checkSampleCount, fileError } from '../limits.ts';

const MAX_LINES = 2 ** 23;

export interface Line {
  /** Trimmed, and never empty. */
  text: string;
  /** Such as `line 7`, for messages. */
  place: string;
}

/** The lines that are not blank. */
export function* linesOf(fileName: string, text: string): Generator<Line> {
  let count = 0;
  for (let from = 0, number = 1; from < text.length; number++) {
    let to = text.indexOf('\n', from);
    if (to < 0) to = text.length;
    const line = to > from ? text.slice(from, to).trim() : '';
    if (line && ++count > MAX_LINES)
      throw fileError(fileName, null, `more than ${MAX_LINES} lines. Save a part of it.`);
    if (line) yield { text: line, place: `line ${number}` };
    from = to + 1;
  }
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** NaN unless the whole text is one finite number. Takes Fortran's `1D-3` and a typographic minus too. */
export function parseNumber(text: string, decimalComma = false): number {
  let plain = text;
  if (decimalComma) {
    if (text.includes('.')) return NaN;
    plain = text.replace(/,(?=\d)/, '.');
  }
  if (!NUMBER.test(plain)) plain = plain.replace(/[−–]/g, '-').replace(/d/i, 'e');
  const value = NUMBER.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** For formats whose columns are not separated by bare commas, so that either decimal mark is unambiguous. */
export function parseEitherMark(text: string): number {
  return parseNumber(text, text.includes(','));
}

/** A piece of a file, short and printable enough to quote in a message. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{C}/gu, ' ')}${text.length > 40 ? '…' : ''}"`;
}

/** The numbers of one row of samples, of which `rowsSoFar` came before. */
export function sampleRow(
  fileName: string,
  { text, place }: Line,
  cells: string[],
  expected: { min: number; max: number; meaning: string; rowsSoFar: number },
): number[] {
  checkSampleCount(fileName, place, expected.rowsSoFar + 1);
  const values = cells.length > expected.max ? [] : cells.map(parseEitherMark);
  if (values.length >= expected.min && !values.some(Number.isNaN)) return values;
  throw fileError(fileName, place, `expected ${expected.meaning}, found ${quoted(text)}. Mend or remove that line.`);
}
