import type { RequestInput } from '../../../solver/model/request/schema.ts';
import type { SliderRange } from '../../components/types.ts';
import { isSpectral } from '../../figures/rows.ts';

export type FieldName = keyof RequestInput;

export const COMMON_FIELDS: FieldName[] = [
  'type',
  'timeBandwidth',
  'durationMs',
  'flipDeg',
  'passRipple',
  'stopRipple',
  'sliceMm',
  'phase',
  'method',
  'filter',
];

export const FOLDED_SECTIONS: { title: string; fields: FieldName[] }[] = [
  { title: 'Flip and profile limits', fields: ['flipToleranceDeg', 'transitionFraction', 'isodelayFraction'] },
  {
    title: 'Peak, duration and VERSE',
    fields: ['peakLimitUt', 'energyLimitUt2Ms', 'shortest', 'verse', 'gradientLimitMtPerM', 'slewLimitTPerMPerS'],
  },
  { title: 'Offset and nucleus', fields: ['offsetHz', 'offsetPpm', 'nucleus', 'fieldT'] },
  { title: 'Multiband', fields: ['bands'] },
  { title: 'Any profile', fields: ['profile', 'initialMagnetization'] },
  { title: 'B1 robustness', fields: ['b1Range'] },
  { title: 'Spin-echo partner', fields: ['refocusedBy'] },
  { title: 'Sampling', fields: ['samples', 'rasterUs'] },
];

/** In the units shown. The boxes beside them take values beyond these everyday ranges. */
export const SLIDERS: Partial<Record<FieldName, SliderRange>> = {
  timeBandwidth: { min: 2.5, max: 24, step: 0.1 },
  durationMs: { min: 0.5, max: 16, step: 0.1 },
  flipDeg: { min: 1, max: 180, step: 1 },
  passRipple: { min: 0.1, max: 10 },
  stopRipple: { min: 0.1, max: 10 },
};

const forSlice = ({ profile }: RequestInput): boolean => !profile;
const forExcitation = ({ type }: RequestInput): boolean => type === 'excitation';

/** Fields that mean something only for some requests. */
const RELEVANCE: Partial<Record<FieldName, (request: RequestInput) => boolean>> = {
  timeBandwidth: forSlice,
  flipDeg: forSlice,
  transitionFraction: forSlice,
  passRipple: ({ profile }) => profile?.some(({ flipDeg, ripple }) => flipDeg > 0 && ripple === undefined) ?? true,
  stopRipple: ({ profile }) => profile?.some(({ flipDeg, ripple }) => flipDeg === 0 && ripple === undefined) ?? true,
  sliceMm: (request) => !isSpectral(request),
  filter: ({ method }) => method === 'slr',
  isodelayFraction: forExcitation,
  refocusedBy: forExcitation,
};

export function isRelevant(name: FieldName, request: RequestInput): boolean {
  return RELEVANCE[name]?.(request) ?? true;
}
