// What the spectral-spatial toolbox (ss_save.m) states in comments, where a format has no field for it.
import { MAX_PROFILE_BANDS, type ProfileBand } from '../../solver/model/request/schema.ts';
import { NUCLEI, type Nucleus } from '../../solver/model/units.ts';
import { peakOf, type ComplexArray } from '../../solver/numerics/complex.ts';
import type { Incoming } from '../format.ts';
import { UT_PER_GAUSS } from '../ge/samples.ts';

const HEAD_CHARACTERS = 20_000;
const NUCLEUS_NAMES: Partial<Record<string, Nucleus>> = {
  hydrogen: '1H',
  lithium: '7Li',
  carbon: '13C',
  sodium: '23Na',
  phosphorous: '31P',
};
const BAND = /^# *Band \d+: *\[([-\d.]+), *([-\d.]+)\] *Hz, *([\d.]+) degree/gim;

export function nucleusNamed(name = ''): Nucleus | undefined {
  const plain = name.trim().toLowerCase();
  return (
    NUCLEI.find((each) => each.toLowerCase() === plain) ??
    (Object.hasOwn(NUCLEUS_NAMES, plain) ? NUCLEUS_NAMES[plain] : undefined)
  );
}

export function statedInComments(text: string): Pick<Incoming, 'spectrum' | 'nucleus'> {
  const head = text.slice(0, HEAD_CHARACTERS);
  const rows = Array.from(
    head.matchAll(BAND),
    ([, ...cells]): Required<Pick<ProfileBand, 'fromHz' | 'toHz' | 'flipDeg'>> => {
      const [fromHz, toHz, flipDeg] = cells.map(Number);
      return { fromHz, toHz, flipDeg };
    },
  ).sort((p, q) => p.fromHz - q.fromHz);
  const isSound = rows.every(
    ({ fromHz, toHz, flipDeg }, k) =>
      fromHz > (rows[k - 1]?.toHz ?? -1e6) && toHz >= fromHz && toHz < 1e6 && flipDeg <= 180,
  );
  return {
    spectrum: isSound && rows.length > 0 && rows.length <= MAX_PROFILE_BANDS ? rows : undefined,
    nucleus: nucleusNamed(/^#+ *Nucleus *= *(\w+)/im.exec(head)?.[1]),
  };
}

/** For a shape without units. Its peak B1 is the nucleus's own, and no 1H equivalent. */
export function playingInComments(text: string, rf: ComplexArray): Partial<Incoming> {
  const head = text.slice(0, HEAD_CHARACTERS);
  const durationUs = Number(/^#+ *Duration *= *([\d.e+]+) *us\b/im.exec(head)?.[1]);
  const peakGauss = Number(/^#+ *Max[ _]B1 *= *([\d.]+) *Gauss\b/im.exec(head)?.[1]);
  return {
    ...statedInComments(head),
    dwellUs: durationUs / rf.re.length || undefined,
    scale: peakGauss ? { factor: (UT_PER_GAUSS * peakGauss) / peakOf(rf), unit: 'ut' } : undefined,
    lacksGradient: /^#+ *Spectral.spatial.Matlab/im.test(head)
      ? 'It is a spectral-spatial pulse, but its gradient file did not come with it.'
      : undefined,
  };
}
