import type { B1Map, OffResonanceCurves, RelaxationCurves } from '../../solver/analysis/plots/plot-data.ts';
import { nearestIndex, type Axis, type Plot } from '../charts/plot.ts';
import { formatQuantity } from '../numbers.ts';
import type { Trace } from '../state/named-pulse.ts';
import { Across, hasVaryingGradient, QUANTITY_AXES } from './axes.ts';

/** A simulation with the pulse that it is of. */
export interface Simulated<Data> {
  trace: Trace;
  data: Data;
}

const B1_SCALE: Axis = { label: 'B1 scale' };

type Grid = readonly [Axis, number[]];

export function heatMapPlot(
  title: string,
  [across, x]: Grid,
  [up, y]: Grid,
  rows: number[][],
  quantity: B1Map['quantity'],
): Plot {
  const values = rows.flat();
  const highest = values.reduce((a, b) => Math.max(a, b), 0.01);
  const step = highest < 0.2 ? 50 : 5;
  const scale = {
    label: QUANTITY_AXES[quantity].label,
    min: quantity === 'mz' ? -1 : 0,
    max: Math.min(1, Math.ceil(step * highest) / step),
  };
  return {
    title,
    x: { ...across, min: x[0], max: x.at(-1) },
    y: { ...up, min: y[0], max: y.at(-1) },
    series: [],
    map: { x, y, values, scale },
  };
}

export function mapPlot({ trace, data }: Simulated<B1Map>, named: boolean): Plot {
  const across = new Across([trace]);
  const title = named ? `B1 map: ${trace.name}` : 'Profile against B1';
  return heatMapPlot(
    title,
    [across.axis, across.place(trace, data.frequencyHz)],
    [B1_SCALE, data.b1Scale],
    data.values,
    data.quantity,
  );
}

/** Pulses of different types have different quantities, so the axis names each. */
export function sharedAxis(simulations: Simulated<{ quantity: B1Map['quantity'] }>[]): Axis {
  const axes = [...new Set(simulations.map(({ data }) => QUANTITY_AXES[data.quantity]))];
  return { ...axes[0], label: axes.map(({ label }) => label).join(' or ') };
}

/** The maps cut through each pulse's first band, so that they can be overlaid. */
export function b1ResponsePlot(maps: Simulated<B1Map>[]): Plot {
  return {
    title: 'Band centre against B1',
    x: B1_SCALE,
    y: sharedAxis(maps),
    series: maps.map(({ trace: { name, style, pulse }, data }) => {
      const { centreMm, centreHz = pulse.request.offsetHz } = pulse.report.bands[0] ?? {};
      const column = nearestIndex(data.frequencyHz, centreMm === undefined ? centreHz : centreMm * data.hzPerMm);
      return { label: name, style, x: data.b1Scale, y: data.values.map((row) => row[column]) };
    }),
  };
}

export function relaxationPlot(simulations: Simulated<RelaxationCurves>[]): Plot {
  const across = new Across(simulations.map(({ trace }) => trace));
  const series = simulations.flatMap(({ trace, data }) => {
    const relaxed = { x: across.place(trace, data.frequencyHz), y: data.withRelaxation };
    if (simulations.length > 1) return [{ ...relaxed, label: trace.name, style: trace.style }];
    return [
      { ...relaxed, label: 'With relaxation' },
      { x: relaxed.x, y: data.withoutRelaxation, label: 'Without' },
    ];
  });
  return { title: 'With T1 and T2', x: across.axis, y: sharedAxis(simulations), series };
}

/** One pulse at every offset, or several at the largest. */
export function offResonancePlot(simulations: Simulated<OffResonanceCurves>[]): Plot {
  const alone = simulations.length === 1;
  const series = simulations.flatMap(({ trace: { name, style }, data }) => {
    const x = data.frequencyHz.map((hz) => hz / data.hzPerMm);
    return data.curves.slice(alone ? 0 : -1).map(({ offResonanceHz, values }) => {
      const offset = formatQuantity(offResonanceHz, 'Hz');
      return alone ? { label: offset, x, y: values } : { label: `${name}, ${offset}`, style, x, y: values };
    });
  });
  return {
    title: simulations.some(({ trace }) => hasVaryingGradient(trace)) ? 'Off-resonance blur' : 'Off-resonance shift',
    x: { label: 'Position', unit: 'mm' },
    y: sharedAxis(simulations),
    series,
  };
}
