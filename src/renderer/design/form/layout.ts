import { isJoint } from '../../../solver/methods/joint/serves.ts';
import { applyChanges, type Changes } from '../../../solver/model/errors.ts';
import { isClosedForm, modulatesGradient } from '../../../solver/model/request/closed-forms.ts';
import type { RequestInput } from '../../../solver/model/request/schema.ts';
import { gradientShapeOf, hasWholeGradient, isSelective } from '../../../solver/model/request/shape.ts';
import type { SliderRange } from '../../components/types.ts';

export type FieldName = keyof RequestInput;

export const COMMON_FIELDS: FieldName[] = [
  'type',
  'gradientShape',
  'verse',
  'timeBandwidth',
  'durationMs',
  'sliceMm',
  'flipDeg',
  'passRipple',
  'stopRipple',
  'phase',
  'method',
  'filter',
  'familyOrder',
  'effort',
];

export const FOLDED_SECTIONS: { title: string; fields: FieldName[] }[] = [
  { title: 'Designed gradient', fields: ['fovMm', 'phaseToleranceDeg'] },
  { title: 'Spectrum', fields: ['spectrum'] },
  {
    title: 'Flip and profile limits',
    fields: ['flipToleranceDeg', 'widthTolerance', 'transitionFraction', 'isodelayFraction'],
  },
  {
    title: 'Peak, duration and gradient limits',
    fields: [
      'shortest',
      'peakLimitUt',
      'energyLimitUt2Ms',
      'gradientLimitMtPerM',
      'slewLimitTPerMPerS',
      'stimulationLimit',
      'nerveModel',
    ],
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
  timeBandwidth: { min: 1.7, max: 24, step: 0.1 },
  durationMs: { min: 0.5, max: 16, step: 0.1 },
  flipDeg: { min: 1, max: 180, step: 1 },
  passRipple: { min: 0.1, max: 10 },
  stopRipple: { min: 0.1, max: 10 },
};

type Test = (request: RequestInput) => boolean;

const all =
  (...tests: Test[]): Test =>
  (request) =>
    tests.every((test) => test(request));

const noTable: Test = ({ profile }) => !profile;
const givenGradient: Test = (request) => !hasWholeGradient(request);
const forExcitation: Test = ({ type }) => type === 'excitation';
const bySlfrank: Test = ({ method = 'slfrank' }) => method === 'slfrank';
const canSpare: Test = ({ method }) => method !== 'block' && method !== 'half-passage' && method !== 'bir4';
const varies: Test = (request) =>
  hasWholeGradient(request) || modulatesGradient(request) || gradientShapeOf(request) === 'verse';

/** Fields that mean something only for some requests. */
const RELEVANCE: Partial<Record<FieldName, Test>> = {
  verse: () => false,
  gradientShape: all(canSpare, (request) => !modulatesGradient(request)),
  timeBandwidth: all(noTable, ({ method }) => method !== 'block'),
  phase: (request) => !isClosedForm(request),
  flipDeg: ({ profile, spectrum }) => !profile && !spectrum,
  transitionFraction: all(noTable, canSpare),
  passRipple: ({ profile }) => profile?.some(({ flipDeg, ripple }) => flipDeg > 0 && ripple === undefined) ?? true,
  stopRipple: all(
    canSpare,
    ({ profile }) => profile?.some(({ flipDeg, ripple }) => flipDeg === 0 && ripple === undefined) ?? true,
  ),
  sliceMm: isSelective,
  widthTolerance: all(isSelective, noTable),
  bands: all(isSelective, noTable, (request) => !isClosedForm(request)),
  method: givenGradient,
  filter: ({ method }) => method === 'slr',
  familyOrder: ({ method }) => method === 'hsn' || method === 'wurst',
  isodelayFraction: all(forExcitation, givenGradient),
  refocusedBy: all(forExcitation, givenGradient, bySlfrank),
  profile: givenGradient,
  initialMagnetization: all(givenGradient, bySlfrank),
  offsetHz: givenGradient,
  offsetPpm: givenGradient,
  samples: all(givenGradient, (request) => !isClosedForm(request)),
  gradientLimitMtPerM: isSelective,
  slewLimitTPerMPerS: varies,
  stimulationLimit: varies,
  nerveModel: varies,
  spectrum: hasWholeGradient,
  fovMm: hasWholeGradient,
  effort: isJoint,
  phaseToleranceDeg: ({ type, phase = 'linear', gradientShape }) =>
    hasWholeGradient({ gradientShape }) && phase === 'linear' && (type === 'excitation' || type === 'refocusing'),
};

export function isRelevant(name: FieldName, request: RequestInput): boolean {
  return RELEVANCE[name]?.(request) ?? true;
}

/** The changes, and with them the clearing of every field that they leave without a meaning. */
export function withLeftoversCleared(request: RequestInput, changes: Changes): Changes {
  const next = applyChanges(request, changes);
  const leftovers = (Object.keys(next) as FieldName[]).filter(
    (name) => isRelevant(name, request) && !isRelevant(name, next),
  );
  return { ...changes, ...Object.fromEntries(leftovers.map((name) => [name, undefined])) };
}
