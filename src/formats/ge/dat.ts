// The `.dat` side file: one value and one label a line. Sequences read it by position, so the order matters.
import type { NamedBytes } from '../format.ts';
import { fileError } from '../limits.ts';
import { decodeText, encodeLines } from '../text/decode.ts';
import { linesOf, parseEitherMark, quoted } from '../text/lines.ts';

const STATISTICS = 'abswidth effwidth area dtycyc maxpw max_b1 max_int_b1_sqr max_rms_b1';
const GRADIENT_HEATING = 'g_pow g_pos_pow g_neg_pow g_abs g_dgdt g_pwm g_pwm_abs';
const GRADIENT_SCALE = 'a_gzs nom_thk(mm)';

const ORDERS = {
  A: `Spectral-Spatial res pw nom_flip ${STATISTICS} ${GRADIENT_SCALE} isodelay ${GRADIENT_HEATING}`.split(' '),
  B: `extgradfile res pw nom_flip ${STATISTICS} nom_bw ${GRADIENT_SCALE}`.split(' '),
  C: `${STATISTICS} nom_flip pw nom_bw isodelay res extgradfile`.split(' '),
};
const INTEGERS = `Spectral-Spatial extgradfile res pw isodelay ${GRADIENT_HEATING}`.split(' ');
const ALIASES: Partial<Record<string, string>> = { nom_fa: 'nom_flip', nom_pw: 'pw', max_int_b1_sq: 'max_int_b1_sqr' };
const MAX_LINES = 1000;

export type FieldOrder = keyof typeof ORDERS;
export type DatFields = Partial<Record<string, number>>;

function printed(label: string, value: number): string {
  if (INTEGERS.includes(label)) return String(Math.round(value));
  // Seven decimals would leave a small-tip pulse's SAR figures with a digit or two.
  return value.toFixed(value > 0 && value < 1e-3 ? 12 : 7);
}

/** Fields that are not given are 0. Order B lists the gradient's scale only with an external gradient. */
export function writeDat(order: FieldOrder, fields: DatFields, comment: string): Uint8Array {
  const labels = order === 'B' && !fields.extgradfile ? ORDERS.B.slice(0, -2) : ORDERS[order];
  const lines = labels.map((label) => `${printed(label, fields[label] ?? 0).padStart(10)} \t\t #${label}`);
  return encodeLines([...lines, `# ${comment}`]);
}

export function looksLikeDat(head: string): boolean {
  return /\d[ \t]+#[ \t]*(abswidth|effwidth|max_b1)\b/i.test(head);
}

/** For a file without labels. Only order C starts with a fraction, and the others differ in length. */
function byPosition(values: number[]): DatFields {
  const withoutIsodelay = ORDERS.A.filter((label) => label !== 'isodelay');
  const flagFirst = values.length > ORDERS.B.length ? withoutIsodelay : ORDERS.B;
  const labels = values[1] <= 1 ? ORDERS.C : flagFirst;
  return Object.fromEntries(values.map((value, j) => [labels[j], value]));
}

/** By label, in any order. */
export function readDat({ name, bytes }: NamedBytes): DatFields {
  const entries: [string, number][] = [];
  for (const { text, place } of linesOf(name, decodeText(bytes))) {
    if (entries.length > MAX_LINES) break;
    if (text.startsWith('#')) continue;
    const [number, word = ''] = text.split(/[\s#%]+/, 2);
    const [value, label] = [parseEitherMark(number), word.toLowerCase()];
    if (!Number.isNaN(value)) entries.push([Object.hasOwn(ALIASES, label) ? String(ALIASES[label]) : label, value]);
    else if (text.includes('#')) throw fileError(name, place, `${quoted(number)} is not a number. Mend that line.`);
  }
  const labelled = entries.some(([label]) => label !== '');
  const fields = labelled ? Object.fromEntries(entries) : byPosition(entries.map(([, value]) => value));
  const missing = ['res', 'pw', 'max_b1'].find((label) => !(Number(fields[label]) > 0));
  if (!missing) return fields;
  const advice = 'Copy it again, or move it away and give the duration and flip angle yourself.';
  throw fileError(name, null, `it has no usable "${missing}" line, so it is cut short or not a pulse's. ${advice}`);
}
