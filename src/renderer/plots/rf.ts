import type { RfCurves } from '../../solver/analysis/plots/plot-data.ts';
import { isSelective } from '../../solver/model/request/shape.ts';
import { significant } from '../../solver/model/units.ts';
import type { Axis, Plot, Series } from '../charts/plot.ts';
import type { Trace } from '../state/named-pulse.ts';
import { hasVaryingGradient } from './axes.ts';
import { plotOptions } from './options.svelte.ts';

const PHASE_LANE: Axis = {
  label: 'Phase',
  unit: '°',
  short: 'Phase (°)',
  share: 1.8,
  min: -200,
  max: 200,
  ticks: [-180, 0, 180],
};
const IMAGINARY_LANE: Axis = { label: 'B1, imaginary', unit: 'µT', short: 'Imag. (µT)', share: 3, atLeast: [0, 0] };

const largest = (values: number[]): number => values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
const isComplex = ({ imaginaryUt, amplitudeUt }: RfCurves): boolean =>
  largest(imaginaryUt) > 1e-4 * largest(amplitudeUt);

function gradientLane(traces: Trace[]): Axis {
  const top = significant(Math.max(...traces.map(({ curves }) => largest(curves.rf.gradientMtPerM))), 2);
  const min = traces.some(({ curves }) => curves.rf.gradientMtPerM.some((value) => value < 0)) ? -1.2 * top : 0;
  const share = traces.some(hasVaryingGradient) ? 2 : undefined;
  return {
    label: 'Gradient',
    unit: 'mT/m',
    share,
    min,
    max: 1.2 * top || 1,
    ticks: min < 0 ? [-top, 0, top] : [0, top],
  };
}

export function timeAxis(traces: Trace[]): Axis {
  return { label: 'Time', unit: 'ms', min: 0, max: Math.max(...traces.map(({ pulse }) => pulse.report.durationMs)) };
}

/** The RF over its gradient. One pulse has both parts on one axis; several have a lane for the second part. */
export function rfPlot(traces: Trace[], peakLimitUt?: number): Plot {
  const polar = plotOptions.rfParts === 'polar';
  const complex = traces.some(({ curves }) => isComplex(curves.rf));
  const alone = traces.length === 1;
  const secondLane = polar ? PHASE_LANE : complex && !alone && IMAGINARY_LANE;
  const selective = traces.filter(({ pulse }) => isSelective(pulse.request));
  const lanes = [...(secondLane ? [secondLane] : []), ...(selective.length > 0 ? [gradientLane(selective)] : [])];

  const series = traces.flatMap(({ name, style, pulse, curves: { rf } }) => {
    const part = (label: string, y: number[], ownStyle: number, lane?: number): Series => ({
      ...(alone ? { label, style: ownStyle } : { label: name, style }),
      x: rf.timeMs,
      y,
      lane,
    });
    const first = polar ? part('Amplitude', rf.amplitudeUt, 0) : part('Real', rf.realUt, 0);
    const second = polar
      ? part('Phase', rf.phaseDeg, 1, 0)
      : part('Imaginary', rf.imaginaryUt, 1, alone ? undefined : 0);
    return [
      first,
      ...(polar || complex || alone ? [second] : []),
      ...(isSelective(pulse.request) ? [part('Gradient', rf.gradientMtPerM, 2, lanes.length - 1)] : []),
    ];
  });

  const peakUt = Math.max(...traces.map(({ pulse }) => pulse.report.peakUt));
  const nearLimit = peakLimitUt !== undefined && peakUt > 0.8 * peakLimitUt;
  return {
    title: selective.length > 0 ? 'RF and gradient' : 'RF',
    x: timeAxis(traces),
    y: { label: polar ? '|B1|' : alone ? 'B1' : complex ? 'Real' : 'B1', unit: 'µT', atLeast: [0, 0] },
    lanes,
    series,
    limits: nearLimit ? [{ label: 'Scanner limit', y: peakLimitUt }] : [],
  };
}
