// The plots of a protocol, and of one beside it.
import type { Simulated } from '../../protocol/simulate.ts';
import type { Axis, Plot, Series } from '../charts/plot.ts';

export const QUANTITIES = [
  { value: 'centre', label: 'Centre' },
  { value: 'signalMm', label: 'Whole slice' },
  { value: 'thicknessMm', label: 'Thickness' },
] as const;
export type Quantity = (typeof QUANTITIES)[number]['value'];

const AXES: Record<Quantity, Axis> = {
  centre: { label: 'Echo', unit: 'M0', min: 0 },
  signalMm: { label: 'Signal', unit: 'M0·mm', min: 0 },
  thicknessMm: { label: 'Thickness', unit: 'mm', min: 0 },
};
const TIME: Axis = { label: 'Echo time', unit: 'ms' };
const POSITION: Axis = { label: 'Position', unit: 'mm' };

/** The open protocol is A, and the one beside it B, since the two often have one name. */
export const SIDES = ['A', 'B'];

const labelOf = ({ protocol }: Simulated, side: number): string => `${SIDES[side]}: ${protocol.name}`;
const timesOf = ({ figures }: Simulated): number[] => figures.echoes.map(({ timeMs }) => timeMs);

export const hasSlice = ({ figures }: Simulated): boolean => figures.positionMm.length > 1;

export function echoesPlot(all: Simulated[], quantity: Quantity): Plot {
  const series = all.flatMap((each, style): Series[] => {
    const { echoes } = each.figures;
    const shared = { label: labelOf(each, style), style, x: timesOf(each), shape: 'line with markers' } as const;
    return [
      { ...shared, y: echoes.map((echo) => echo[quantity] ?? NaN) },
      { ...shared, y: echoes.map(({ flipDeg }) => flipDeg), lane: 0 },
    ];
  });
  const flips: Axis = { label: 'Flip', unit: '°', short: 'Flip (°)', min: 0, atLeast: [0, 200], ticks: [0, 90, 180] };
  const x = { ...TIME, min: 0, padded: true };
  return { title: 'Echoes', x, y: AXES[quantity], lanes: [{ ...flips, share: 1.5 }], series };
}

/** `echo` counts from 1. A shorter train has no curve. */
export function profilePlot(all: Simulated[], echo: number): Plot {
  const series = all.flatMap((each, style): Series[] => {
    const y = each.figures.echoes.at(echo - 1)?.profile;
    return y && hasSlice(each) ? [{ label: labelOf(each, style), style, x: each.figures.positionMm, y }] : [];
  });
  return { title: `Profile of echo ${echo}`, x: POSITION, y: { ...AXES.centre, atLeast: [0, 0.1] }, series };
}

/** One map for each train that has a slice and several echoes, all on the same scales. */
export function trainMaps(all: Simulated[]): Plot[] {
  const places = all.flatMap(({ figures }) => figures.positionMm);
  return all.flatMap((each, side): Plot[] => {
    const { positionMm, echoes } = each.figures;
    if (!hasSlice(each) || echoes.length < 2) return [];
    const times = timesOf(each);
    const halfMs = times[0] / 2;
    const values = positionMm.flatMap((_, k) => echoes.map(({ profile }) => profile[k]));
    return [
      {
        title: all.length > 1 ? `${SIDES[side]} across the slice` : 'Across the slice',
        x: { ...TIME, min: halfMs, max: times[times.length - 1] + halfMs },
        y: { ...POSITION, min: Math.min(...places), max: Math.max(...places) },
        series: [],
        map: { x: times, y: positionMm, values, scale: { ...AXES.centre, min: 0, max: 1 } },
      },
    ];
  });
}
