// Whether two pulses do the same job equally well, so that a difference in energy is a saving.
import type { Pulse } from '../model/pulse.ts';
import type { ProfileBand, RequestInput } from '../model/request/schema.ts';
import { ppmToHz, significant } from '../model/units.ts';

export interface Difference {
  /** What differs, such as "thickness". */
  aspect: string;
  /** The pulse's figure against the reference's. */
  sentence: string;
  /** Which of the two is spared energy, or time, by it. Absent if that cannot be told. */
  favours?: 'pulse' | 'reference';
}

export interface Likeness {
  /** Of one type and nucleus, with as many bands. Otherwise no ratio of their figures means anything. */
  sameJob: boolean;
  /** What they compete on: duration if both were made as short as could be. */
  goal: 'energy' | 'duration';
  /** No difference helps the pulse that is ahead on the goal, so its saving is at least what it seems. */
  likeForLike: boolean;
  differences: Difference[];
}

type Compared = Pick<Pulse, 'asked' | 'request' | 'report' | 'waveform'>;

interface Measure {
  aspect: string;
  unit: string;
  /** Nothing for a pulse that has no such figure. */
  of: (pulse: Compared) => number | null | undefined;
  cheaperWhen: 'lower' | 'higher';
  /** Two values are alike within this share of the larger, or within `floor`. */
  share: number;
  floor?: number;
}

/** Two slices that are each held within 1 % may be twice that apart. */
const WIDTH_SHARE = 0.02;
/** Of the duration. */
const ISODELAY_SHARE = 0.05;

const hasVaryingGradient = ({ waveform }: Compared): boolean => waveform?.gradientMtPerM !== undefined;
const hasStopBand = ({ request }: Compared): boolean => request.profile?.some(({ flipDeg }) => flipDeg === 0) ?? true;
/** Outside its rows a band table leaves the response free, so its width and edges are no part of the job. */
const isSlice = ({ request }: Compared): boolean => !request.profile;
const hasPhase = ({ request }: Compared): boolean => request.type === 'excitation' || request.type === 'refocusing';

const MEASURES: Measure[] = [
  // Least energy puts a ripple's trough at the centre, so the flip there would overstate the difference.
  {
    aspect: 'mean flip',
    unit: '°',
    of: ({ report }) => report.meanFlipDeg ?? report.centreFlipDeg,
    cheaperWhen: 'lower',
    share: 0.02,
  },
  {
    aspect: 'thickness',
    unit: ' mm',
    of: (pulse) => (isSlice(pulse) ? pulse.report.thicknessMm : undefined),
    cheaperWhen: 'lower',
    share: WIDTH_SHARE,
  },
  {
    // A weaker gradient gives the same thickness from less bandwidth, and it is bandwidth that costs energy.
    aspect: 'bandwidth',
    unit: ' Hz',
    of: (pulse) => (isSlice(pulse) && !hasVaryingGradient(pulse) ? pulse.report.bandwidthHz : undefined),
    cheaperWhen: 'lower',
    share: WIDTH_SHARE,
  },
  {
    aspect: 'pass ripple',
    unit: ' %',
    of: ({ report }) => 100 * report.passRipple,
    cheaperWhen: 'higher',
    share: 0.2,
    floor: 0.1,
  },
  {
    aspect: 'stop ripple',
    unit: ' %',
    of: (pulse) => (hasStopBand(pulse) ? 100 * pulse.report.stopRipple : undefined),
    cheaperWhen: 'higher',
    share: 0.2,
    floor: 0.1,
  },
  {
    aspect: 'transition',
    unit: ' % of the width',
    of: (pulse) => (isSlice(pulse) ? (100 * pulse.report.transitionHz) / pulse.report.bandwidthHz : undefined),
    cheaperWhen: 'higher',
    share: 0.15,
  },
  {
    aspect: 'field of view',
    unit: ' mm',
    of: ({ request }) => request.fovMm,
    cheaperWhen: 'lower',
    share: 0.01,
  },
];

const DURATION: Measure = {
  aspect: 'duration',
  unit: ' ms',
  of: ({ report }) => report.durationMs,
  cheaperWhen: 'higher',
  share: 0.01,
};

/** What a shortest pulse works up to. */
const LIMITS = [
  ['peak limit', 'peakLimitUt', 'µT'],
  ['energy limit', 'energyLimitUt2Ms', 'µT²·ms'],
  ['gradient limit', 'gradientLimitMtPerM', 'mT/m'],
] as const;

function differenceOf(aspect: string, own: string, other: string, favours?: Difference['favours']): Difference {
  return { aspect, sentence: `The ${aspect} is ${own}, against ${other}.`, ...(favours && { favours }) };
}

function measured({ aspect, unit, of, cheaperWhen, share, floor = 0 }: Measure, pair: Compared[]): Difference[] {
  const [own, other] = pair.map((pulse) => of(pulse) ?? NaN);
  if (!(Math.abs(own - other) > Math.max(floor, share * Math.max(own, other)))) return [];
  const favours = own < other === (cheaperWhen === 'lower') ? 'pulse' : 'reference';
  return [differenceOf(aspect, significant(own) + unit, significant(other) + unit, favours)];
}

function named(aspect: string, pair: Compared[], of: (pulse: Compared) => string, cheaper?: string): Difference[] {
  const [own, other] = pair.map(of);
  if (own === other) return [];
  return [differenceOf(aspect, own, other, own === cheaper ? 'pulse' : other === cheaper ? 'reference' : undefined)];
}

function b1RangeOf({ request: { b1Range } }: Compared): string {
  return b1Range ? `${significant(100 * b1Range.min)} to ${significant(100 * b1Range.max)} %` : 'nominal only';
}

function limits(pair: Compared[]): Difference[] {
  return LIMITS.flatMap(([aspect, name, unit]) => {
    const [own, other] = pair.map(({ request }) => request[name] ?? Infinity);
    const [ownText, otherText] = [own, other].map((limit) => (limit < Infinity ? `${limit} ${unit}` : 'none'));
    return own === other ? [] : differenceOf(aspect, ownText, otherText, own > other ? 'pulse' : 'reference');
  });
}

/** The rows of a band table or a spectrum, in words. */
function rowsOf({ request: { profile, spectrum, fieldT = 0, nucleus } }: Compared): string {
  const hz = (inHz?: number, inPpm = 0): number => significant(inHz ?? ppmToHz(inPpm, fieldT, nucleus));
  const inWords = (row: ProfileBand): string =>
    `${row.flipDeg}° from ${hz(row.fromHz, row.fromPpm)} to ${hz(row.toHz, row.toPpm)} Hz`;
  return (profile ?? spectrum)?.map(inWords).sort().join(' and ') ?? 'none';
}

/** A pulse that rephases itself pays for it in energy. */
function isodelay(pair: Compared[]): Difference[] {
  const [own, other] = pair.map(({ report }) => report.isodelayMs / report.durationMs);
  if (pair[0].request.type !== 'excitation' || Math.abs(own - other) <= ISODELAY_SHARE) return [];
  const [ownMs, otherMs] = pair.map(({ report }) => `${report.isodelayMs.toFixed(2)} ms`);
  return [differenceOf('isodelay', ownMs, otherMs, own > other ? 'pulse' : 'reference')];
}

/** Under a constant gradient the request holds the duration that was found, and only what was asked tells. */
export function isShortest({ asked, request }: Pick<Pulse, 'asked' | 'request'>): boolean {
  return Boolean((asked ?? request).shortest);
}

export function likenessOf(pulse: Compared, reference: Compared): Likeness {
  const pair = [pulse, reference];
  const ofJob = [
    ...named('type', pair, ({ request }) => request.type),
    ...named('nucleus', pair, ({ request }) => request.nucleus),
    ...named('number of bands', pair, ({ report }) => String(report.bands.length)),
  ];
  const goal = pair.every(isShortest) ? 'duration' : 'energy';
  if (ofJob.length > 0) return { sameJob: false, goal, likeForLike: false, differences: ofJob };

  const phaseOf = ({ request }: Compared): string => (request.phase === 'linear' ? 'linear' : 'not linear');
  const differences = [
    ...MEASURES.flatMap((measure) => measured(measure, pair)),
    ...(goal === 'duration' ? limits(pair) : measured(DURATION, pair)),
    ...named('table of bands', pair, rowsOf),
    ...isodelay(pair),
    ...(hasPhase(pulse) ? named('phase', pair, phaseOf, 'not linear') : []),
    ...named('B1 range', pair, b1RangeOf, 'nominal only'),
  ];
  const cost = goal === 'duration' ? 'durationMs' : 'energyUt2Ms';
  const dearer = pulse.report[cost] > reference.report[cost] ? 'pulse' : 'reference';
  return { sameJob: true, goal, likeForLike: differences.every(({ favours }) => favours === dearer), differences };
}

/** How many times as wide one pulse's band is as another's: in position or, without a gradient, in frequency. */
export function widthRatio({ report }: Compared, { report: other }: Compared): number {
  return report.thicknessMm && other.thicknessMm
    ? report.thicknessMm / other.thicknessMm
    : report.bandwidthHz / other.bandwidthHz;
}

/** The request of a slice `factor` times as wide, under the same gradient and with edges as sharp. */
export function widenedBy(request: RequestInput, factor: number): RequestInput {
  const times = (value: number | undefined, by: number): number | undefined => value && significant(value * by, 4);
  return {
    ...request,
    timeBandwidth: times(request.timeBandwidth, factor),
    sliceMm: times(request.sliceMm, factor),
    transitionFraction: times(request.transitionFraction, 1 / factor),
  };
}
