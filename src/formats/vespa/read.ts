// A Vespa export: each design holds a result for every step, and the last one is the pulse. Its units are mT, s and mT/m.
import { XMLParser } from 'fast-xml-parser';
import type { ComplexArray } from '../../solver/numerics/complex.ts';
import { READ_ONLY_LABELS } from '../format-ids.ts';
import type { Incoming, NamedBytes, Reader } from '../format.ts';
import { inflate } from '../inflate.ts';
import { isRecord } from '../json.ts';
import { checkFileSize, checkSampleCount, fileError, MAX_FILE_BYTES } from '../limits.ts';
import { parseNumpy } from '../npy/codec.ts';
import { decodeNumbers } from '../numeric-array.ts';
import { commonOptions } from '../options.ts';
import { AMPLITUDE_SCALES } from '../tabular/names.ts';
import { withTimes } from '../tabular/timing.ts';
import { nucleusNamed } from '../text/comments.ts';
import { decodeText } from '../text/decode.ts';
import { quoted } from '../text/lines.ts';

const MAX_XML_BYTES = 16 * 2 ** 20;
/** By Vespa's name for the type. */
const TYPES = new Map<unknown, { type: 'f4' | 'f8'; parts: number }>([
  ['float32', { type: 'f4', parts: 1 }],
  ['float64', { type: 'f8', parts: 1 }],
  ['complex64', { type: 'f4', parts: 2 }],
  ['complex128', { type: 'f8', parts: 2 }],
]);

type Element = Record<string, unknown>;

/** The elements of these names at any depth, in the file's order. */
function elementsNamed(node: unknown, names: string[]): Element[] {
  if (Array.isArray(node)) return node.flatMap((each) => elementsNamed(each, names));
  if (!isRecord(node)) return [];
  return Object.entries(node).flatMap(([name, each]) =>
    names.includes(name) ? [each].flat().filter(isRecord) : elementsNamed(each, names),
  );
}

function numbersOf(fileName: string, element: Element): ComplexArray {
  const damaged = (): never => {
    throw fileError(fileName, null, 'a waveform in it cannot be decoded. Export it from Vespa again.');
  };
  const [stored, encoding] = [TYPES.get(element['@_data_type']), String(element['@_encoding'])];
  const text = String(element['#text']).replace(/\s/g, '');
  if (!/^(xdr|npy)( zlib)? base64$/.test(encoding) || !/^[A-Za-z\d+/]+={0,2}$/.test(text) || text.length % 4) damaged();
  let [bytes, left]: [Uint8Array, number] = [
    Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)),
    MAX_FILE_BYTES,
  ];
  const spend = (count: number): void => {
    if ((left -= count) < 0) throw fileError(fileName, null, 'a waveform in it unpacks to more than the size limit.');
  };
  if (encoding.includes('zlib')) bytes = inflate(bytes, spend) ?? damaged();
  if (encoding.startsWith('npy')) {
    const [{ re, im } = damaged()] = parseNumpy({ name: fileName, bytes });
    return { re, im: im ?? new Float64Array(re.length) };
  }
  const { type, parts } = stored ?? damaged();
  const values = decodeNumbers(bytes, type, false);
  const [re, im] = [0, 1].map((part) =>
    Float64Array.from({ length: values.length / parts }, (_, j) => (part < parts ? values[parts * j + part] : 0)),
  );
  return { re, im };
}

function decode(fileName: string, design: Element, result: Element): Incoming {
  const [rf, times, gradient] = [['rf_waveform', 'waveform'], ['rf_xaxis', 'waveform_x_axis'], ['gradient']].map(
    (names) => {
      const [element] = elementsNamed(result, names);
      return element?.['#text'] ? numbersOf(fileName, element) : undefined;
    },
  );
  if (!rf || rf.re.length !== times?.re.length) {
    throw fileError(fileName, null, 'a waveform and its times differ in length. Export it from Vespa again.');
  }
  checkSampleCount(fileName, null, rf.re.length);
  const fits = gradient?.re.length === rf.re.length;
  const pulse: Incoming = {
    rf,
    scale: AMPLITUDE_SCALES.mt,
    gradient: fits ? { values: gradient.re, unit: 'mt-per-m' } : undefined,
    lacksGradient:
      gradient && !fits
        ? `Its gradient has ${gradient.re.length} values for ${rf.re.length} samples, and cannot be read.`
        : undefined,
    nucleus: nucleusNamed(String(design.gyromagnetic_nuclei)),
    warnings: [],
  };
  return withTimes(fileName, pulse, times.re, 1e6);
}

function parseXml(file: NamedBytes): unknown {
  checkFileSize(file, MAX_XML_BYTES);
  const text = decodeText(file.bytes);
  if (!/<\/vespa_export>\s*$/.test(text.slice(-200)))
    throw fileError(file.name, 'its end', 'the XML is cut short. Copy it again.');
  try {
    return new XMLParser({ ignoreAttributes: false, parseTagValue: false, processEntities: false }).parse(text);
  } catch (error) {
    throw fileError(
      file.name,
      null,
      `not valid XML (${quoted((error as Error).message)}). Export it from Vespa again.`,
    );
  }
}

export const vespa: Reader = {
  id: 'vespa',
  label: READ_ONLY_LABELS.vespa,
  extensions: ['.xml'],
  forScanner: false,
  options: commonOptions(false),
  recognises: (_, head) => head.includes('<vespa_export'),
  read(file) {
    const entries = elementsNamed(parseXml(file), ['pulse_design', 'pulse_project']).flatMap((design) => {
      const result = elementsNamed(design, ['result']).findLast(
        (each) => elementsNamed(each, ['rf_waveform', 'waveform']).length > 0,
      );
      const label =
        typeof design.name === 'string' ? design.name.slice(0, 100).replace(/\p{C}/gu, ' ') : 'Pulse design';
      return result ? { label, decode: () => decode(file.name, design, result) } : [];
    });
    if (entries.length > 0) return entries.map((entry, index) => ({ key: String(index + 1), ...entry }));
    throw fileError(
      file.name,
      null,
      'this Vespa export holds no pulse with a result. Run the design in Vespa Pulse, and export that.',
    );
  },
};
