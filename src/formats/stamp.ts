import { z } from 'zod';
import { GRADIENT_SHAPES, PULSE_TYPES } from '../solver/model/request/schema.ts';
import { NUCLEI } from '../solver/model/units.ts';

const signed = z.coerce.number().min(-1e9).max(1e9);
const positive = signed.min(1e-9);

const stampSchema = z.object({
  id: z.string().regex(/^[0-9a-f]{16}$/),
  /** How the stored phase relates to the app's left-handed convention. */
  phase: z.enum(['conjugated', 'unchanged']),
  type: z.enum(PULSE_TYPES),
  nucleus: z.enum(NUCLEI),
  /** The nominal angle: with it, a scanner plays the designed peak. */
  flipDeg: positive,
  durationUs: positive,
  isodelayUs: signed,
  peakHz: positive,
  /** The slice gradient, or the nominal one where it varies. Both are 0 for a pulse without a gradient. */
  gradientMtPerM: signed.min(0),
  sliceMm: signed.min(0),
  gradient: z.enum(['constant', 'varying', 'none']),
  points: positive,
  /** Of a varying gradient, from the effective centre to the end. */
  trailingAreaMtMsPerM: signed.optional(),
  /** As in `Waveform`: in the app's convention, and not in the samples. */
  carrierHz: signed.optional(),
  carrierPhaseDeg: signed.optional(),
  /** Of a gradient that was designed with the RF. The spectrum is each row's ends and flip, joined by `_`. */
  gradientShape: z.enum(GRADIENT_SHAPES).optional(),
  fovMm: positive.optional(),
  spectrumHz: z.string().optional(),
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
  const pairs = Object.entries(stamp).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${typeof value === 'number' ? Number(value.toPrecision(10)) : value}`,
  );
  return [MARK, ...pairs].join(' ');
}

/**
 * A stamp that is incomplete counts as none. Under a varying gradient, one of release 1 has no trailing area, and
 * gives that area ÷ the nominal gradient as its isodelay: the true isodelay must then come from simulation.
 */
export function findStamp(text: string): Stamp | undefined {
  const start = text.indexOf(`${MARK} id=`);
  if (start < 0) return undefined;
  const [line] = text.slice(start, start + 2000).split(/[\r\n]/);
  const pairs = Array.from(line.matchAll(/(\w+)=([\w.+-]+)/g), ([, key, value]) => [key, value]);
  const stamp = stampSchema.safeParse(Object.fromEntries(pairs)).data;
  if (stamp?.gradient !== 'varying') return stamp;
  return { trailingAreaMtMsPerM: (stamp.gradientMtPerM * stamp.isodelayUs) / 1000, ...stamp };
}
