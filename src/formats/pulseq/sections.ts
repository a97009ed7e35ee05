import { fileError } from '../limits.ts';
import { linesOf, parseNumber, quoted } from '../text/lines.ts';

const MAX_ROWS = 2 ** 21;

export interface Row {
  cells: string[];
  place: string;
}

export interface StoredShape {
  count: number;
  values: number[];
  place: string;
}

/** A `.seq` file cut into its parts, before their meaning (which depends on the version) is known. */
export interface Sections {
  comments: string[];
  /** By title in capitals, such as `RF` or `EXTENSION LABELSET 1`. */
  tables: Map<string, Row[]>;
  shapes: Map<number, StoredShape>;
}

/** Goes by titles alone, so blank lines may be missing or doubled. */
export function splitSections(fileName: string, text: string): Sections {
  const { comments, tables, shapes }: Sections = { comments: [], tables: new Map(), shapes: new Map() };
  let [title, rows, rowCount]: [string, Row[], number] = ['', [], 0];
  let shape: StoredShape | undefined;
  for (const { text: line, place } of linesOf(fileName, text)) {
    if (line.startsWith('#')) {
      if (title === '' && comments.length < 100) comments.push(line.slice(1).trim());
      continue;
    }
    const value = title === 'SHAPES' ? parseNumber(line) : NaN;
    if (shape && !Number.isNaN(value)) {
      shape.values.push(value);
      continue;
    }
    if (++rowCount > MAX_ROWS) throw fileError(fileName, place, `over ${MAX_ROWS} rows. Save a shorter sequence.`);
    const cells = line.split(/\s#/, 1)[0].trim().split(/\s+/, 600);
    const keyword = cells[0].toLowerCase();
    if (/^\[\w+\]$/.test(keyword) || keyword === 'extension') {
      title = cells.join(' ').replace(/[[\]]/g, '').toUpperCase();
      tables.set(title, (rows = tables.get(title) ?? []));
    } else if (title !== 'SHAPES') rows.push({ cells, place });
    else if (keyword === 'shape_id') shapes.set(Number(cells[1]), (shape = { count: NaN, values: [], place }));
    else if (keyword === 'num_samples' && shape) shape.count = Number(cells[1]);
    else throw fileError(fileName, place, `expected a sample of a shape, found ${quoted(line)}. Mend that line.`);
  }
  return { comments, tables, shapes };
}
