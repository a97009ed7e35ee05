// A train's flips as people write them: "180, 140, 120 x 14".
import { InputError } from '../solver/model/errors.ts';
import { MAX_ECHOES, MAX_FLIP_DEG } from './protocol.ts';

const NUMBER = String.raw`(\d+(?:\.\d+)?)°?`;
/** One flip, or a ramp from one to another, and how many echoes have it. */
const RUN = new RegExp(String.raw`^${NUMBER}(?:>${NUMBER})?(?:x(\d+))?$`);

function refuse(problem: string): never {
  throw new InputError(problem, { field: 'flipsDeg' });
}

/** As in "120,5" or "120,25 90,75", but not "120,90" or "180 140,120". No train needs a flip of one digit. */
function hasDecimalCommas(text: string): boolean {
  const lengths = [...text.matchAll(/,(\d*)/g)].map(([, digits]) => digits.length);
  const isSeparatedOtherwise = /\d°?[\s;]+\d/.test(text);
  return lengths.every((length) => length === 1 || (isSeparatedOtherwise && length !== 0 && length !== 3));
}

/** Also "60 to 120 x 30" for an even ramp. A column or a row pasted from a spreadsheet reads too. */
export function parseFlips(text: string): number[] {
  const compact = text
    .replace(/\s*[x×*]\s*/gi, 'x')
    .replace(/\s*to\s*/gi, '>')
    .replace(/[[\]]/g, ' ');
  const runs = (hasDecimalCommas(compact) ? compact.replaceAll(',', '.') : compact).split(/[\s,;]+/).filter(Boolean);
  const flipsDeg: number[] = [];
  for (const run of runs) {
    const [, from, to, times = '1'] =
      RUN.exec(run) ?? refuse(`“${run.slice(0, 20)}” is not a flip. Write, for example, 180, 140, 120 x 14.`);
    const [first, last, count] = [from, to ?? from, times].map(Number);
    if (Math.max(first, last) > MAX_FLIP_DEG) refuse(`A flip is at most ${MAX_FLIP_DEG}°.`);
    if (to && count < 2) refuse(`Give the ramp its number of echoes, as in ${from} to ${to} x 10.`);
    if (flipsDeg.length + count > MAX_ECHOES) refuse(`A train has at most ${MAX_ECHOES} echoes.`);
    for (let k = 0; k < count; k++)
      flipsDeg.push(to ? Number((first + ((last - first) * k) / (count - 1)).toFixed(2)) : first);
  }
  return flipsDeg.length > 0 ? flipsDeg : refuse('Give one flip for each echo, such as 180, 140, 120 x 14.');
}

export function flipsInWords(flipsDeg: number[]): string {
  const runs: { flipDeg: number; count: number }[] = [];
  for (const flipDeg of flipsDeg) {
    const last = runs.at(-1);
    if (last?.flipDeg === flipDeg) last.count++;
    else runs.push({ flipDeg, count: 1 });
  }
  return runs.map(({ flipDeg, count }) => (count > 1 ? `${flipDeg} × ${count}` : flipDeg)).join(', ');
}
