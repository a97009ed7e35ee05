import { z } from 'zod';
import { PULSE_TYPES } from '../solver/model/request/schema.ts';
import { hzPerMm, NUCLEI } from '../solver/model/units.ts';

const positive = z.coerce.number().min(1e-9).max(1e9);

const stampSchema = z.object({
  id: z.string().regex(/^[0-9a-f]{16}$/),
  /** How the stored phase relates to the app's left-handed convention. */
  phase: z.enum(['conjugated', 'unchanged']),
  type: z.enum(PULSE_TYPES),
  nucleus: z.enum(NUCLEI),
  /** The nominal angle: with it, a scanner plays the designed peak. */
  flipDeg: positive,
  durationUs: positive,
  isodelayUs: z.coerce.number().min(-1e9).max(1e9),
  peakHz: positive,
  /** The slice gradient, or the nominal one where it varies. */
  gradientMtPerM: positive,
  sliceMm: positive,
  gradient: z.enum(['constant', 'varying']),
  points: positive,
  /** Where the pulse starts among samples that also hold gradient ramps. */
  firstSample: positive.optional(),
  /** The full scale of GE's gradient file, which one of its field orders leaves out. */
  gradientScaleMtPerM: positive.optional(),
});

/** What our exports record in a comment, so that a shape without units still says how it is to be played. */
export type Stamp = z.infer<typeof stampSchema>;

const MARK = 'slfrank';

/** One line of ASCII with no comma or quote, and none of the upper-case words that Varian's reader looks for. */
export function stampText(stamp: Stamp): string {
  const pairs = Object.entries(stamp).map(
    ([key, value]) => `${key}=${typeof value === 'number' ? Number(value.toPrecision(10)) : value}`,
  );
  return [MARK, ...pairs].join(' ');
}

/** A stamp that is incomplete counts as none. */
export function findStamp(text: string): Stamp | undefined {
  const start = text.indexOf(`${MARK} id=`);
  if (start < 0) return undefined;
  const [line] = text.slice(start, start + 1000).split(/[\r\n]/);
  const pairs = Array.from(line.matchAll(/(\w+)=([\w.+-]+)/g), ([, key, value]) => [key, value]);
  return stampSchema.safeParse(Object.fromEntries(pairs)).data;
}

/** The frequency span of the nominal slice under the nominal gradient: time-bandwidth product ÷ duration. */
export function nominalBandwidthHz({ gradientMtPerM, nucleus, sliceMm }: Stamp): number {
  return hzPerMm(gradientMtPerM, nucleus) * sliceMm;
}
