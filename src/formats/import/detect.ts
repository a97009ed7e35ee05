// Which of the files is the pulse, which go with it, and what format it is in.
import { InputError } from '../../solver/model/errors.ts';
import { extensionOf, stemOf } from '../file-names.ts';
import type { NamedBytes, Reader } from '../format.ts';
import { GE_AMPLITUDES, GE_PARTNERS } from '../ge/read.ts';
import { checkFileSize, fileError } from '../limits.ts';
import { SIDE_SUFFIXES } from '../side-files.ts';
import { textHead } from '../text/decode.ts';
import { readerById, READERS } from './readers.ts';
import { refuseByName } from './unread.ts';

const isSideFile = (name: string): boolean =>
  Object.values(SIDE_SUFFIXES).some((suffix) => name.toLowerCase().endsWith(suffix));

/** Of the names in a file's folder, those that belong with it. */
export function partnerNames(fileName: string, namesInFolder: string[]): string[] {
  const family = [...GE_AMPLITUDES, ...GE_PARTNERS];
  const extension = extensionOf(fileName);
  // `.r` and `.i` are a pulse of their own, apart from any `.rho` and phase file of the same name.
  const apart = ['r', 'i'].includes(extension) ? ['rho', 'pha', 'theta'] : ['r', 'i'];
  const siblings = family.includes(extension) ? family.filter((each) => !apart.includes(each)) : [];
  const wanted = [
    ...(extension === 'rf' ? [`${stemOf(fileName)}.grd`] : []),
    ...siblings.map((each) => `${stemOf(fileName)}.${each}`),
    ...Object.values(SIDE_SUFFIXES).map((suffix) => fileName + suffix),
  ].map((name) => name.toLowerCase());
  return namesInFolder.filter((name) => name !== fileName && wanted.includes(name.toLowerCase()));
}

/** Whether a file of this name can be a pulse's own, and not one that goes beside it. */
export const mayBeMain = (name: string): boolean => !isSideFile(name) && !GE_PARTNERS.includes(extensionOf(name));

function mainFile(files: NamedBytes[]): NamedBytes {
  const mains = files.filter(({ name }) => mayBeMain(name));
  if (mains.length > 1) {
    const names = mains.slice(0, 5).map(({ name }) => name);
    throw new InputError(`${names.join(' and ')} are separate pulses. Import one at a time.`);
  }
  const main = mains[0] ?? files.find(({ name }) => !isSideFile(name));
  if (main) return main;
  throw new InputError(`${files[0]?.name ?? 'Nothing'} holds no pulse. Choose the pulse's own file as well.`);
}

function recognise(file: NamedBytes): Reader {
  const head = textHead(file.bytes);
  refuseByName(file, head);
  const format = READERS.find((each) => each.recognises(file, head));
  if (format) return format;
  const content = head
    ? 'its text has no rows of numbers and no known header'
    : 'its first bytes match no known format';
  throw fileError(file.name, null, `${content}. These can be read: ${READERS.map((each) => each.label).join(', ')}.`);
}

export function detect(
  files: NamedBytes[],
  formatId?: string,
): { file: NamedBytes; partners: NamedBytes[]; format: Reader } {
  for (const file of files) checkFileSize(file);
  const file = mainFile(files);
  return {
    file,
    partners: files.filter((each) => each !== file),
    format: formatId ? readerById(formatId) : recognise(file),
  };
}
