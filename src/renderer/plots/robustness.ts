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

export function mapPlot({ trace, data }: Simulated<B1Map>, named: boolean): Plot {
  const across = new Across([trace]);
  const x = across.place(trace, data.frequencyHz);
  const values = data.values.flat();
  const top = Math.min(1, Math.ceil(5 * values.reduce((a, b) => Math.max(a, b), 0.01)) / 5);
  return {
    title: named ? `B1 map: ${trace.name}` : 'Profile against B1',
    x: { ...across.axis, min: x[0], max: x.at(-1) },
    y: { ...B1_SCALE, min: data.b1Scale[0], max: data.b1Scale.at(-1) },
    series: [],
    map: {
      x,
      y: data.b1Scale,
      values,
      scale: { label: QUANTITY_AXES[data.quantity].label, min: data.quantity === 'mz' ? -1 : 0, max: top },
    },
  };
}

/** Pulses of different types have different quantities, so the axis names each. */
function sharedAxis(simulations: Simulated<{ quantity: B1Map['quantity'] }>[]): Axis {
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
      const column = nearestIndex(data.frequencyHz, pulse.report.bands[0]?.centreHz ?? pulse.request.offsetHz);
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
