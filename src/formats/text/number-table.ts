import Papa from 'papaparse';
import { checkSampleCount, fileError } from '../limits.ts';
import { MAX_FILE_VALUES, transposed, type NumericArray } from '../numeric-array.ts';
import { linesOf, parseNumber, quoted, type Line } from './lines.ts';

interface Dialect {
  /** A space stands for any run of white space. */
  separator: string;
  decimalComma: boolean;
}

/** In order of preference, where several read a file equally well. */
const DIALECTS: Dialect[] = [false, true].flatMap((decimalComma) =>
  [',', ';', '\t', '|', ' '].map((separator) => ({ separator, decimalComma })),
);
const COMMENT = /^"?(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)+\s*/;
const SNIFFED_LINES = 400;
const MAX_LINE_LENGTH = 2 ** 22;

function cellsOf(text: string, { separator }: Dialect): string[] {
  if (separator === ' ') return text.split(/\s+/).map((cell) => cell.replace(/^"|"$/g, ''));
  const cells = text.includes('"')
    ? (Papa.parse<string[]>(text, { delimiter: separator }).data[0] ?? [])
    : text.split(separator);
  const trimmed = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

/** Real and imaginary part of `1.5`, MATLAB's `1.5-2i` or NumPy's `(1.5-2j)`; NaN for anything else. */
function valueOf(cell: string, { decimalComma }: Dialect): [number, number?] {
  const real = parseNumber(cell, decimalComma);
  if (!Number.isNaN(real) || cell.length > 80) return [real];
  const parts = /^\(?(.*[\d.])\s*([+-])\s*(.+)[ij]\)?$/.exec(cell.replace('+-', '-'));
  const imaginary = parts ? parseNumber(parts[2] + parts[3], decimalComma) : NaN;
  return parts && !Number.isNaN(imaginary) ? [parseNumber(parts[1], decimalComma), imaginary] : [NaN];
}

const isNumber = (cell: string, dialect: Dialect): boolean => !Number.isNaN(valueOf(cell, dialect)[0]);

/** The dialect under which most lines are all numbers and equally wide, and that width. */
function sniff(lines: Line[]): { dialect: Dialect; width: number } {
  let best = { dialect: DIALECTS[0], width: 0, count: 0 };
  for (const dialect of DIALECTS) {
    const counts = new Map<number, number>();
    for (const { text } of lines) {
      const cells = cellsOf(text, dialect);
      if (!cells.every((cell) => isNumber(cell, dialect))) continue;
      const count = (counts.get(cells.length) ?? 0) + 1;
      counts.set(cells.length, count);
      if (count > best.count) best = { dialect, width: cells.length, count };
    }
  }
  return best;
}

/** Lines from all over the table, since its ends are often plain zeros. */
function spread(lines: Line[]): Line[] {
  const characters = lines.reduce((sum, line) => sum + line.text.length, 0);
  const step = Math.ceil(Math.max(lines.length / SNIFFED_LINES, characters / MAX_LINE_LENGTH));
  return lines.filter((_, j) => (lines.length - 1 - j) % step === 0);
}

/** The last line above the numbers that has one name a column. A unit in brackets stays with its name. */
function headerOf(above: string[], dialect: Dialect, width: number): string[] | undefined {
  for (const text of above.slice(-20).toReversed()) {
    const bare = text.replace(COMMENT, (mark) => (mark.startsWith('"') ? '"' : '')).slice(0, 4000);
    const names = [dialect, ...DIALECTS]
      .map((each) => cellsOf(each.separator === ' ' ? bare.replace(/ (?=[([])/g, '') : bare, each))
      .find((cells) => cells.length === width);
    if (names && !bare.includes('=')) return names;
  }
  return undefined;
}

function dataLines(fileName: string, text: string): { body: Line[]; comments: Line[] } {
  const [body, comments]: Line[][] = [[], []];
  for (const line of linesOf(text)) {
    checkSampleCount(fileName, line.place, body.length + comments.length - 100);
    if (line.text.length > MAX_LINE_LENGTH) {
      throw fileError(fileName, line.place, 'the line is too long. Save one sample on each line.');
    }
    if (COMMENT.test(line.text)) comments.push(line);
    else if (/[^\s,;|"]/.test(line.text)) body.push({ ...line, text: line.text.replace(/\s[#%].*/, '') });
  }
  return { body, comments };
}

const lineNumber = (line: Line): number => Number(line.place.slice('line '.length));

/** Reads numbers in columns, however they are separated, below any titles, comments and header row. */
export function readNumberTable(fileName: string, text: string): NumericArray {
  const { body, comments } = dataLines(fileName, text);
  let { dialect, width } = sniff(spread(body));
  if (width === 0) throw fileError(fileName, null, 'no rows of numbers found. Save one sample on each line.');

  // A row that starts like a number is data, so that a damaged first row is reported and not taken for a title.
  const first = body.findIndex(({ text }) => {
    const cells = cellsOf(text, dialect);
    const numbers = cells.filter((cell) => isNumber(cell, dialect)).length;
    return numbers === cells.length || (cells.length === width && 2 * numbers >= width && /^[^a-z]/i.test(text));
  });
  let rows = body.slice(first);
  if (width > 1 && Number(rows[0].text) === rows.length - 1) rows = rows.slice(1);
  const above = [...comments.filter((line) => lineNumber(line) < lineNumber(rows[0])), ...body.slice(0, first)];
  const titles = above.map((line) => line.text);

  if (width === 2 && rows.every((row) => /^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(row.text))) {
    if (rows.some((row) => /,0\d/.test(row.text))) [dialect, width] = [{ separator: ';', decimalComma: true }, 1];
    else if (!titles.at(-1)?.includes(',')) {
      const doubt = `${quoted(rows[0].text)} may be two columns or one number with a decimal comma`;
      throw fileError(fileName, rows[0].place, `${doubt}. Use decimal points, or add a header row.`);
    }
  }
  if (rows.length * width > MAX_FILE_VALUES) {
    throw fileError(fileName, null, `more than ${MAX_FILE_VALUES} numbers. Save only the columns that you need.`);
  }

  const re = new Float64Array(rows.length * width);
  let im: Float64Array | undefined;
  rows.forEach(({ text, place }, row) => {
    const cells = cellsOf(text, dialect);
    const values = cells.map((cell) => valueOf(cell, dialect));
    const bad = values.findIndex(([real]) => Number.isNaN(real));
    if (bad >= 0) {
      const problem = `column ${bad + 1} holds ${quoted(cells[bad])}, which is not a number like those around it`;
      throw fileError(fileName, place, `${problem}. Mend or remove that line.`);
    }
    if (cells.length !== width) {
      const problem = `${cells.length} numbers where other rows have ${width}`;
      throw fileError(fileName, place, `${problem}. The file may be cut short; mend or remove that line.`);
    }
    values.forEach(([real, imaginary], column) => {
      re[row * width + column] = real;
      if (imaginary !== undefined) (im ??= new Float64Array(re.length))[row * width + column] = imaginary;
    });
  });
  return {
    name: '',
    shape: [rows.length, width],
    re: transposed(re, width),
    im: im && transposed(im, width),
    columnNames: headerOf(titles, dialect, width),
  };
}
