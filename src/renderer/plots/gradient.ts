import type { DelayCurves } from '../../solver/analysis/plots/plot-data.ts';
import { NORMAL_STIMULATION } from '../../solver/model/stimulation.ts';
import type { LimitLine, Plot, Series } from '../charts/plot.ts';
import { formatQuantity } from '../numbers.ts';
import type { Trace } from '../state/named-pulse.ts';
import { QUANTITY_AXES } from './axes.ts';
import { timeAxis } from './rf.ts';
import type { Simulated } from './robustness.ts';

function seriesOf(traces: Trace[], valuesOf: (trace: Trace) => ArrayLike<number>): Series[] {
  return traces.map((trace) => ({
    label: trace.name,
    style: trace.style,
    x: trace.curves.rf.timeMs,
    y: valuesOf(trace),
  }));
}

/** A limit is drawn on each side that the curves come near. */
function limitsNear(series: Series[], label: string, limit: number): LimitLine[] {
  const comesNear = (sign: number): boolean =>
    series.some(({ y }) => Array.from(y).some((value) => sign * value > 0.5 * limit));
  return [1, -1].filter(comesNear).map((sign, k) => ({ label: k === 0 ? label : '', y: sign * limit }));
}

export function gradientPlot(traces: Trace[], limitMtPerM: number): Plot {
  const series = seriesOf(traces, ({ curves }) => curves.rf.gradientMtPerM);
  const y = { label: 'Gradient', unit: 'mT/m', atLeast: [0, 0] as [number, number] };
  return {
    title: 'Gradient',
    x: timeAxis(traces),
    y,
    series,
    limits: limitsNear(series, 'Scanner limit', limitMtPerM),
  };
}

export function slewPlot(traces: Trace[], limitTPerMPerS: number): Plot {
  const series = seriesOf(traces, ({ curves: { rf } }) => rf.slewTPerMPerS ?? rf.timeMs.map(() => 0));
  const limits = limitsNear(series, 'Scanner limit', limitTPerMPerS);
  return { title: 'Slew rate', x: timeAxis(traces), y: { label: 'Slew', unit: 'T/m/s' }, series, limits };
}

export function stimulationPlot(traces: Trace[]): Plot {
  const series = seriesOf(
    traces,
    ({ curves: { rf } }) => rf.stimulation?.map((share) => 100 * Math.abs(share)) ?? rf.timeMs.map(() => NaN),
  );
  return {
    title: 'Nerve stimulation',
    x: timeAxis(traces),
    y: { label: 'Of the threshold', unit: '%', atLeast: [0, 0] },
    series,
    limits: [{ label: 'Normal operation', y: 100 * NORMAL_STIMULATION }],
  };
}

/** One pulse at each delay, or several at the latest. */
export function delayPlot(simulations: Simulated<DelayCurves>[]): Plot {
  const alone = simulations.length === 1;
  const series = simulations.flatMap(({ trace: { name, style }, data }) => {
    const x = data.frequencyHz.map((hz) => hz / data.hzPerMm);
    return data.curves.slice(alone ? 0 : -1).map(({ delayUs, values }) => {
      const delay =
        delayUs === 0 ? 'On time' : `${formatQuantity(Math.abs(delayUs), 'µs')} ${delayUs < 0 ? 'early' : 'late'}`;
      return alone ? { label: delay, x, y: values } : { label: `${name}, ${delay}`, style, x, y: values };
    });
  });
  const y = QUANTITY_AXES[simulations[0].data.quantity];
  return { title: 'Profile under a gradient delay', x: { label: 'Position', unit: 'mm' }, y, series };
}
