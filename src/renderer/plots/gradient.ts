import type { DelayCurves } from '../../solver/analysis/plots/plot-data.ts';
import { NORMAL_STIMULATION } from '../../solver/model/stimulation.ts';
import type { LimitLine, Plot, Series } from '../charts/plot.ts';
import type { Trace } from '../state/named-pulse.ts';
import { timeAxis } from './rf.ts';
import { sharedAxis, type Simulated } from './robustness.ts';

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

type DelayedCurve = DelayCurves['curves'][number];

/** One pulse at each delay, or several at the latest. */
function delayedSeries(
  simulations: Simulated<DelayCurves>[],
  valuesOf: (curve: DelayedCurve, onTime: DelayedCurve) => number[],
): Series[] {
  const alone = simulations.length === 1;
  return simulations.flatMap(({ trace: { name, style }, data }) => {
    const x = data.frequencyHz.map((hz) => hz / data.hzPerMm);
    return data.curves.slice(alone ? 0 : -1).map((curve, index) => {
      const { delayUs } = curve;
      const delay = delayUs === 0 ? 'On time' : `${Math.abs(delayUs)} µs ${delayUs < 0 ? 'early' : 'late'}`;
      const y = valuesOf(curve, data.curves[0]);
      return alone ? { label: delay, style: index, x, y } : { label: `${name}, ${delay}`, style, x, y };
    });
  });
}

/** The profile, and what the delay changes in it, which is often too little to see there. */
export function delayPlots(simulations: Simulated<DelayCurves>[]): Plot[] {
  if (simulations.length === 0) return [];
  const x = { label: 'Position', unit: 'mm' };
  const changes = delayedSeries(simulations, ({ values }, onTime) =>
    values.map((value, k) => 100 * (value - onTime.values[k])),
  );
  return [
    {
      title: 'Profile under a gradient delay',
      x,
      y: sharedAxis(simulations),
      series: delayedSeries(simulations, ({ values }) => values),
    },
    {
      title: 'What the delay changes',
      x,
      y: { label: 'Change', unit: '% of M0', atLeast: [-0.1, 0.1] },
      series: simulations.length === 1 ? changes.slice(1) : changes,
    },
  ];
}
