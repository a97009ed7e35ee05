import type { InputError } from '../../solver/model/errors.ts';
import type { NamedBytes } from '../format.ts';
import { inflate } from '../inflate.ts';
import { fileError, MAX_FILE_BYTES } from '../limits.ts';
import { decodeNumbers, MAX_FILE_VALUES, productOf, viewOf, type NumericArray } from '../numeric-array.ts';
import { asciiOf } from '../text/decode.ts';
import { CLASS, COMPLEX_FLAG, ELEMENT, HEADER_BYTES, STORAGE } from './level5.ts';

const MAX_DEPTH = 12;
const MAX_VARIABLES = 20_000;
const MAX_TEXT_LENGTH = 4096;

interface Element {
  type: number;
  data: Uint8Array;
}

export interface MatContent {
  arrays: NumericArray[];
  /** By the variable's name or path. */
  texts: Map<string, string>;
}

export function isMatFile(bytes: Uint8Array): boolean {
  const start = asciiOf(bytes, 0, HEADER_BYTES);
  const marked = start.endsWith('\0\x01IM') || start.endsWith('\x01\0MI');
  return marked || /^MATLAB \d\.\d MAT-file/.test(start) || /^(# Created by Octave|Octave-1-|.HDF\r\n)/.test(start);
}

class MatParser {
  readonly content: MatContent = { arrays: [], texts: new Map() };
  private readonly fileName: string;
  private readonly little: boolean;
  private place = '';
  private left = { bytes: MAX_FILE_BYTES, values: MAX_FILE_VALUES, variables: MAX_VARIABLES };

  constructor({ name, bytes }: NamedBytes) {
    this.fileName = name;
    this.little = asciiOf(bytes, HEADER_BYTES - 2, 2) === 'IM';
    const place = (at: number): void => void (this.place = `the variable at byte ${HEADER_BYTES + at}`);
    for (const element of this.elements(bytes.subarray(HEADER_BYTES), place)) {
      const inner = element.type === ELEMENT.compressed ? this.elements(this.inflate(element.data)) : [element];
      for (const each of inner) this.readMatrix(each, undefined, 0);
    }
  }

  private damaged(cause: string): InputError {
    return fileError(this.fileName, this.place, `${cause}. The file is cut short or damaged; save or copy it again.`);
  }

  private spend(what: keyof MatParser['left'], amount: number): void {
    this.left[what] -= amount;
    if (this.left[what] >= 0) return;
    throw fileError(this.fileName, this.place, `too many ${what}. Save only the variables that you need.`);
  }

  private *elements(bytes: Uint8Array, onStart?: (at: number) => void): Generator<Element, undefined> {
    const view = viewOf(bytes);
    for (let at = 0; at < bytes.length;) {
      onStart?.(at);
      if (at + 8 > bytes.length) throw this.damaged('its tag is incomplete');
      const tag = view.getUint32(at, this.little);
      // Up to four bytes are packed into the tag itself, with their count in its upper half.
      const packed = tag >>> 16;
      const [start, length] = packed ? [at + 4, Math.min(packed, 4)] : [at + 8, view.getUint32(at + 4, this.little)];
      if (start + length > bytes.length) throw this.damaged(`it needs ${length} bytes, which are not there`);
      yield { type: tag & 0xffff, data: bytes.subarray(start, start + length) };
      at = tag === ELEMENT.compressed ? start + length : at + 8 * Math.ceil((start + length - at) / 8);
    }
  }

  private inflate(data: Uint8Array): Uint8Array {
    const bytes = inflate(data, (count) => this.spend('bytes', count));
    if (bytes) return bytes;
    throw this.damaged('its compressed data cannot be unpacked');
  }

  private numbers({ type, data }: Element, count?: number): Float64Array {
    const storage = STORAGE[type];
    if (!storage) throw this.damaged(`element type ${type} does not hold numbers`);
    const stored = Math.floor(data.length / Number(storage[1]));
    if (stored !== (count ?? stored) || stored === 0) throw this.damaged('its size does not match its values');
    this.spend('values', stored);
    return decodeNumbers(data, storage, this.little);
  }

  /** `path` names a member of a struct or cell. Sparse arrays, function handles and opaque objects are passed over. */
  private readMatrix({ type, data }: Element, path: string | undefined, depth: number): void {
    this.spend('variables', 1);
    if (type !== ELEMENT.matrix) throw this.damaged(`element type ${type} is not a variable`);
    if (data.length === 0 || depth > MAX_DEPTH) return;
    const parts = this.elements(data);
    const next = (): Element => {
      const { value } = parts.next();
      if (!value) throw this.damaged('a part of it is missing');
      return value;
    };
    const [flags] = this.numbers(next(), 2);
    const kind = flags & 0xff;
    if (kind > CLASS.uint64) return;
    const shape = Array.from(this.numbers(next()).subarray(0, 32));
    const ownName = asciiOf(next().data, 0, 63);
    const name = path ?? ownName;
    const count = productOf(shape);
    if (!shape.every((size) => Number.isInteger(size) && size >= 0)) throw this.damaged('its size is not valid');
    // MATLAB keeps the workspace of its objects in a variable without a name.
    if (count === 0 || name === '') return;

    if (kind >= CLASS.double) {
      const re = this.numbers(next(), count);
      this.content.arrays.push({ name, shape, re, im: flags & COMPLEX_FLAG ? this.numbers(next(), count) : undefined });
    } else if (kind === CLASS.char && count <= MAX_TEXT_LENGTH) {
      const text = next();
      const codes = text.data.length > 0 ? this.numbers(text).subarray(0, MAX_TEXT_LENGTH) : [];
      this.content.texts.set(name, String.fromCharCode(...codes));
    } else if (kind === CLASS.cell) {
      for (let j = 0; j < count; j++) this.readMatrix(next(), `${name}{${j + 1}}`, depth + 1);
    } else if (kind === CLASS.struct || kind === CLASS.object) {
      if (kind === CLASS.object) next();
      const width = Math.max(1, this.numbers(next(), 1)[0]);
      const names = next().data;
      for (let j = 0; j < count && names.length > 0; j++) {
        for (let at = 0; at < names.length; at += width) {
          const [field] = asciiOf(names, at, Math.min(width, 64)).split('\0');
          this.readMatrix(next(), `${name}${count > 1 ? `(${j + 1})` : ''}.${field}`, depth + 1);
        }
      }
    }
  }
}

/** Every numeric array and string of a level-5 MAT-file, including those inside structs and cells. */
export function parseMat(file: NamedBytes): MatContent {
  const start = asciiOf(file.bytes, 0, HEADER_BYTES);
  const resave = "Save it again with save('name.mat', '-v7').";
  if (/^(MATLAB 7\.3|.HDF)|HDF5/.test(start))
    throw fileError(file.name, null, `this is a version 7.3 MAT-file (HDF5), which is not read. ${resave}`);
  if (/^(# Created by )?Octave[ -]/.test(start)) throw fileError(file.name, null, `this is Octave's format. ${resave}`);
  if (start.length < HEADER_BYTES || !/(IM|MI)$/.test(start)) {
    throw fileError(file.name, `byte ${Math.min(start.length, 126)}`, `no whole level-5 MAT-file header. ${resave}`);
  }
  return new MatParser(file).content;
}
