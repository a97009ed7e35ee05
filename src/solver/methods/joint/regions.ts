// A request as boxes of spins (position × frequency × B1), each with a window on the angle of its rotation.
import { powerWindow, rippleWindow } from '../../model/limits/limits.ts';
import { phaseToleranceDegOf } from '../../model/limits/phase-tolerance.ts';
import type { Descent, PowerWindow } from '../../model/limits/rule.ts';
import { descentsOf, windowsOf } from '../../model/limits/table.ts';
import {
  bandsOf,
  cyclesToHz,
  mmPerCycle,
  reachOf,
  sliceCentres,
  spectrumRowsOf,
  type Interval,
  type SpectralRow,
} from '../../model/request/geometry.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { DEFAULT_FOV_MM, isSelective } from '../../model/request/shape.ts';
import { toRadians } from '../../model/units.ts';

/** Of half the flip, in radians: asin |β|. An excess of 1 is `unit` beyond the window. */
export interface AngleWindow {
  middle: number;
  half: number;
  unit: number;
}

export interface Region {
  /** `far` is the stop band beyond where the RF is meant to act. */
  role: 'pass' | 'stop' | 'far' | 'edge';
  mm: Interval;
  hz: Interval;
  b1: Interval;
  window: AngleWindow;
  /** Along each line of positions, the phase of Mxy or of β stays within this many radians of its mean. */
  phaseTolerance?: number;
  /** Along each line, the height does not rise again. The line runs outwards from `mm.from`. */
  descent?: Descent;
}

const RIGHT_ANGLE = Math.PI / 2;
const OPEN: AngleWindow = { middle: 0, half: RIGHT_ANGLE, unit: 0.1 };
/** The share of a rule's own scale that counts as an excess of 1 here. */
const RULE_UNIT = 0.6;
/** An excitation whose phase is free is rephased to this many radians, an eighth of a slice either side of its centre. */
const REPHASED = toRadians(0.5);

/** Without a gradient, an open stop band is watched this many times as far out as its edge. */
const STOP_REACH = 2;

const only = (value: number): Interval => ({ from: value, to: value });
const angleOf = (power: number): number => Math.asin(Math.sqrt(Math.min(Math.max(power, 0), 1)));

/** A window that reaches 0° or 180° is a disc about that pole. */
function angleWindow([lowPower, highPower]: readonly number[]): AngleWindow {
  const [low, high] = [angleOf(lowPower), angleOf(highPower)];
  if (low === 0) return { middle: 0, half: high, unit: high };
  if (high === RIGHT_ANGLE) return { middle: high, half: high - low, unit: high - low };
  const half = Math.max((high - low) / 2, 1e-6);
  return { middle: (low + high) / 2, half, unit: half };
}

export function windowOf(request: DesignRequest, row: Pick<SpectralRow, 'flipDeg' | 'ripple'>): AngleWindow {
  return angleWindow(row.flipDeg > 0 ? powerWindow(request, { ...only(0), ...row }) : rippleWindow(request, row));
}

export const b1IntervalOf = ({ b1Range }: DesignRequest): Interval => ({
  from: b1Range?.min ?? 1,
  to: b1Range?.max ?? 1,
});

export const centresMm = (request: DesignRequest): number[] =>
  sliceCentres(request).map((cycles) => cycles * mmPerCycle(request));

/** From the centre to the outermost slice's stop band. */
export function bandReachMm(request: DesignRequest): number {
  return Math.max(...centresMm(request)) + ((1 + request.transitionFraction) * request.sliceMm) / 2;
}

export const fovReachMm = ({ fovMm = DEFAULT_FOV_MM }: DesignRequest): number => fovMm / 2;

/** The request's frequencies, in Hz. */
export function rowsOf(request: DesignRequest): SpectralRow[] {
  if (isSelective(request)) return spectrumRowsOf(request);
  const edge = STOP_REACH * reachOf(request) + 8;
  const inHz = (cycles: number): number => cyclesToHz(request, Math.min(Math.max(cycles, -edge), edge));
  return bandsOf(request).map((band) => ({ ...band, from: inHz(band.from), to: inHz(band.to) }));
}

/** A rule's window, with its own unit. */
function ruleWindow({ low, high, scale }: PowerWindow): AngleWindow {
  const edge = low > 0 ? low : high;
  return { ...angleWindow([low, high]), unit: RULE_UNIT * (angleOf(edge + scale) - angleOf(edge)) };
}

/** What holds at the middle of a row and the nominal B1: the model's rules, and rephasing. */
function edgeRegions(request: DesignRequest, row: SpectralRow): Region[] {
  const { type, sliceMm } = request;
  const nominal = { role: 'edge', hz: only((row.from + row.to) / 2), b1: only(1) } as const;
  const inMm = (from: number, to: number): Interval => ({
    from: from * mmPerCycle(request),
    to: to * mmPerCycle(request),
  });
  const slice = { ...request, flipDeg: row.flipDeg };
  const rephased = type === 'excitation' && !phaseToleranceDegOf(request) ? centresMm(request) : [];
  return [
    ...windowsOf(slice).map((window) => ({ ...nominal, mm: inMm(window.from, window.to), window: ruleWindow(window) })),
    ...descentsOf(slice).map((descent) => ({
      ...nominal,
      mm: inMm(descent.start, descent.end),
      window: OPEN,
      descent,
    })),
    ...rephased.map((centre) => ({
      ...nominal,
      mm: { from: centre - sliceMm / 8, to: centre + sliceMm / 8 },
      window: OPEN,
      phaseTolerance: REPHASED,
    })),
  ];
}

function sliceRegions(request: DesignRequest, row: SpectralRow, reachMm: number): Region[] {
  const box = { hz: { from: row.from, to: row.to }, b1: b1IntervalOf(request) };
  if (row.flipDeg === 0)
    return [{ ...box, role: 'stop', mm: { from: -reachMm, to: reachMm }, window: windowOf(request, row) }];
  const toleranceDeg = phaseToleranceDegOf(request);
  // The echo carries twice the phase of β.
  const phaseTolerance = toleranceDeg && toRadians(toleranceDeg) / (request.type === 'refocusing' ? 2 : 1);
  const inMm = (cycles: number): number => Math.min(Math.max(cycles * mmPerCycle(request), -reachMm), reachMm);
  const bands = bandsOf(request).map((band): Region => {
    const mm = { from: inMm(band.from), to: inMm(band.to) };
    return band.flipDeg > 0
      ? { ...box, role: 'pass', mm, window: windowOf(request, row), phaseTolerance }
      : { ...box, role: 'stop', mm, window: windowOf(request, band) };
  });
  return [...bands, ...edgeRegions(request, row)];
}

/** A leak grows with B1, so far away only the strongest is watched. */
function farRegions(request: DesignRequest, row: SpectralRow, from: number, to: number): Region[] {
  const window = windowOf(request, row.flipDeg > 0 ? { flipDeg: 0, ripple: request.stopRipple } : row);
  const box = { role: 'far', hz: { from: row.from, to: row.to }, b1: only(b1IntervalOf(request).to), window } as const;
  return to > from
    ? [
        { ...box, mm: { from: -to, to: -from } },
        { ...box, mm: { from, to } },
      ]
    : [];
}

/** The stop band ends at ±`reachMm`, and is far beyond ±`nearMm`. */
export function regionsOf(request: DesignRequest, reachMm: number, nearMm: number): Region[] {
  if (isSelective(request))
    return rowsOf(request).flatMap((row) => [
      ...sliceRegions(request, row, Math.min(reachMm, nearMm)),
      ...farRegions(request, row, nearMm, reachMm),
    ]);
  return rowsOf(request).map((row) => ({
    role: row.flipDeg > 0 ? 'pass' : 'stop',
    mm: only(0),
    hz: { from: row.from, to: row.to },
    b1: b1IntervalOf(request),
    window: windowOf(request, row),
  }));
}

/** Whether the limits are the same at (−z, −f) as at (z, f). A real or a mirrored pulse then needs only z ≥ 0. */
export function isEven(request: DesignRequest): boolean {
  const rows = rowsOf(request);
  return rows.every((row) =>
    rows.some(
      ({ from, to, flipDeg, ripple }) =>
        from === -row.to && to === -row.from && flipDeg === row.flipDeg && ripple === row.ripple,
    ),
  );
}

/** The regions at z ≥ 0. A phase is held about its mean, so its lines stay whole. */
export function upperHalf(regions: Region[], phaseIsFlat: boolean): Region[] {
  return regions
    .filter(({ mm }) => Math.max(mm.from, mm.to) >= 0)
    .map((region) => (phaseIsFlat ? { ...region, phaseTolerance: undefined } : region))
    .map((region) =>
      region.phaseTolerance ? region : { ...region, mm: { ...region.mm, from: Math.max(0, region.mm.from) } },
    );
}
