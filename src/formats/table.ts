// Every format. Nothing here or below simulates, so the interface may import it.
import { InputError } from '../solver/model/errors.ts';
import { bruker } from './bruker/index.ts';
import { csv } from './csv/index.ts';
import type { Format } from './format.ts';
import { ge } from './ge/index.ts';
import { mat } from './mat/index.ts';
import { npy } from './npy/index.ts';
import { plainText } from './plain-text.ts';
import { pulseq } from './pulseq/index.ts';
import { siemens } from './siemens/index.ts';
import { toppe } from './toppe/index.ts';
import { varian } from './varian/index.ts';

export const FORMATS: Format[] = [ge, toppe, pulseq, siemens, bruker, varian, csv, plainText, mat, npy];

export function formatById(id: string): Format {
  const format = FORMATS.find((each) => each.id === id.toLowerCase());
  if (format) return format;
  const reason = /philips/i.test(id) ? "Philips's format is not public" : `There is no format "${id}"`;
  throw new InputError(`${reason}. Use one of: ${FORMATS.map((each) => each.id).join(', ')}.`, { field: 'format' });
}
