import { fileError, MAX_FILE_SAMPLES } from '../limits.ts';
import { MAX_FILE_VALUES, transposed, type NumericArray } from '../numeric-array.ts';
import { allCellsOf, cellsOf, DIALECTS, isNumber, MAX_LINE_LENGTH, sniff, valueOf, type Dialect } from './dialect.ts';
import { linesOf, quoted, type Line } from './lines.ts';

const TITLE_LINES = 1000;
const COMMENT = /^"?(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)+\s*/;
const UNIT = /^([([].*[)\]]|[µμunmk]?(s|t|hz|g)(\/\w+)?|[µμucm]?m|deg\w*|°|rad\w*|gauss|a\.?u\.?|[-%]?)$/i;

/** The last line above the numbers that has one name a column, joined to a row of units if there is one. */
function headerOf(
  above: string[],
  dialect: Dialect,
  width: number,
): Pick<NumericArray, 'columnNames' | 'textColumnNames'> {
  const headers = above.slice(-20).flatMap((text) => {
    const bare = text.replace(COMMENT, (mark) => (mark.startsWith('"') ? '"' : '')).slice(0, 4000);
    // Under white space, a unit in brackets stays with its name.
    const lineFor = (each: Dialect): string => (each.separator === ' ' ? bare.replace(/ (?=[([])/g, '') : bare);
    const fitting = [dialect, ...DIALECTS].find((each) => cellsOf(lineFor(each), each).length === width);
    if (!fitting || bare.includes('=')) return [];
    const others = allCellsOf(lineFor(fitting), fitting).filter((_, column) => fitting.textColumns?.includes(column));
    return [{ columnNames: cellsOf(lineFor(fitting), fitting), textColumnNames: others }];
  });
  const [last, before] = headers.toReversed();
  if (!before || !last.columnNames.every((name) => UNIT.test(name))) return last ?? {};
  return { ...before, columnNames: before.columnNames.map((name, j) => `${name} ${last.columnNames[j]}`) };
}

/** A row that starts like a number is data, so that a damaged first row is reported and not taken for a title. */
function isData(text: string, dialect: Dialect, width: number): boolean {
  const cells = cellsOf(text, dialect);
  const numbers = cells.filter((cell) => isNumber(cell, dialect) || /^[-+]?(nan|inf)$/i.test(cell)).length;
  if (numbers === cells.length) return numbers > 0;
  if (width === 1) return /^[-+.]*\d\S*$/.test(text);
  return cells.length === width && 2 * numbers >= width && (dialect.separator !== ' ' || /^[^a-z]/i.test(text));
}

function dataLines(fileName: string, text: string, maxRows: number): { body: Line[]; comments: Line[] } {
  const [body, comments]: Line[][] = [[], []];
  for (const line of linesOf(fileName, text)) {
    if (body.length + comments.length > maxRows + TITLE_LINES) {
      throw fileError(fileName, line.place, `more than ${maxRows} samples. Save fewer, or a part of them.`);
    }
    if (line.text.length > MAX_LINE_LENGTH) {
      throw fileError(fileName, line.place, 'the line is too long. Save one sample on each line.');
    }
    if (COMMENT.test(line.text)) comments.push(line);
    else if (/[^\s,;|"`]/.test(line.text)) body.push({ ...line, text: line.text.replace(/\s[#%].*/, '') });
  }
  return { body, comments };
}

const lineNumber = (line: Line): number => Number(line.place.slice('line '.length));

/** Reads numbers in columns, however they are separated, below any titles, comments and header row. */
export function readNumberTable(fileName: string, text: string, maxRows = MAX_FILE_SAMPLES): NumericArray {
  const { body, comments } = dataLines(fileName, text, maxRows);
  let { dialect, width } = sniff(body);
  if (width === 0)
    throw fileError(fileName, null, 'no row holds only numbers. Save one sample a line, with any units in the header.');

  const first = body.findIndex(({ text }) => isData(text, dialect, width));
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
    ...headerOf(titles, dialect, width),
  };
}
