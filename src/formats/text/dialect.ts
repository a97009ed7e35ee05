// How a table separates its cells and writes its numbers, found by trying each way.
import Papa from 'papaparse';
import { parseNumber, type Line } from './lines.ts';

export interface Dialect {
  /** A space stands for any run of white space. */
  separator: string;
  decimalComma: boolean;
  /** Columns of words or of nothing, which are passed over. */
  textColumns?: number[];
}

/** In order of preference, where several read a file equally well. */
export const DIALECTS: Dialect[] = [false, true].flatMap((decimalComma) =>
  [',', ';', '\t', '|', ' '].map((separator) => ({ separator, decimalComma })),
);
const SNIFFED_LINES = 400;
const MAX_TEXT_COLUMN = 32;
export const MAX_LINE_LENGTH = 2 ** 22;

export function allCellsOf(text: string, { separator }: Dialect): string[] {
  if (separator === ' ')
    return text
      .replace(/[,;]$/, '')
      .trimEnd()
      .split(/\s+/)
      .map((cell) => cell.replace(/^"|"$/g, ''));
  const cells = text.includes('"')
    ? (Papa.parse<string[]>(text, { delimiter: separator }).data[0] ?? [])
    : text.split(separator);
  const trimmed = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  while (trimmed.at(-1) === '') trimmed.pop();
  return trimmed;
}

export function cellsOf(text: string, dialect: Dialect): string[] {
  const { textColumns = [] } = dialect;
  return allCellsOf(text, dialect).filter((_, column) => !textColumns.includes(column));
}

/** Real and imaginary part of `1.5`, MATLAB's `1.5-2i` or NumPy's `(1.5-2j)`; NaN for anything else. */
export function valueOf(cell: string, { decimalComma }: Dialect): [number, number?] {
  const real = parseNumber(cell, decimalComma);
  if (!Number.isNaN(real) || cell.length > 80) return [real];
  const parts = /^\(?(.*[\d.])\s*([+-])\s*(.+)[ij]\)?$/.exec(cell.replace('+-', '-'));
  const imaginary = parts ? parseNumber(parts[2] + parts[3], decimalComma) : NaN;
  return parts && !Number.isNaN(imaginary) ? [parseNumber(parts[1], decimalComma), imaginary] : [NaN];
}

export const isNumber = (cell: string, dialect: Dialect): boolean => !Number.isNaN(valueOf(cell, dialect)[0]);

function withTextColumns(dialect: Dialect, lines: Line[]): Dialect {
  if (dialect.separator === ' ') return dialect;
  const rows = lines.map(({ text }) => allCellsOf(text, dialect));
  const columns = Array.from({ length: MAX_TEXT_COLUMN }, (_, column) => column);
  const isText = (column: number): boolean => !rows.some((cells) => /^[-+−(.]*\d/.test(cells[column] ?? ''));
  return {
    ...dialect,
    textColumns: columns.filter((column) => rows.some((cells) => column < cells.length) && isText(column)),
  };
}

/** The dialect under which most lines are all numbers and equally wide, and that width. */
export function sniff(all: Line[]): { dialect: Dialect; width: number } {
  const lines = spread(all);
  let best = { dialect: DIALECTS[0], width: 0, count: 0 };
  for (const dialect of DIALECTS.map((each) => withTextColumns(each, lines))) {
    const counts = new Map<number, number>();
    for (const { text } of lines) {
      const cells = cellsOf(text, dialect);
      if (cells.length === 0 || !cells.every((cell) => isNumber(cell, dialect))) continue;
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
  return lines.filter((_, j) => j === 0 || (lines.length - 1 - j) % step === 0);
}
