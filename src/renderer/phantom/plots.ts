import type { DrawnProfile } from '../../phantom/prediction.ts';
import { axisOf, viewMm } from '../../phantom/view.ts';
import { QUANTITY_TITLES } from '../../phantom/wording.ts';
import type { Quantity } from '../../solver/analysis/plots/plot-data.ts';
import type { Plot, Series } from '../charts/plot.ts';

export interface ProfileTrace extends Pick<Series, 'label' | 'shape'> {
  positionMm: number[];
  /** Present for a sweep. */
  hzPerMm?: number;
  quantity: Quantity;
  profile: DrawnProfile;
}

/** The profile, and its phase where there is one, for traces that share an axis. */
function plotsOnAxis(source: string, given: ProfileTrace[]): Plot[] {
  const traces = given.map((trace) => ({
    ...trace,
    positionMm: trace.positionMm.map((mm) => mm * axisOf(trace.hzPerMm).perMm),
  }));
  const [min, max] = viewMm(traces);
  const { label: across, unit } = axisOf(traces[0].hzPerMm);
  const x = { label: across, unit, min, max };
  const seriesOf = (part: keyof DrawnProfile): Series[] =>
    traces.flatMap(({ label, shape, positionMm, profile }, style) => {
      const y = profile[part]?.map((value) => value ?? NaN);
      return y ? { label, shape, style, x: positionMm, y } : [];
    });
  const label = [...new Set(traces.map(({ quantity }) => QUANTITY_TITLES[quantity]))].join(', ');
  const phases = seriesOf('phaseDeg');
  const phasePlot: Plot = {
    title: `${source} phase`,
    x,
    y: { label: 'Phase', unit: '°', atLeast: [-5, 5] },
    series: phases,
  };
  return [
    { title: `${source} profile`, x, y: { label }, series: seriesOf('values') },
    ...(phases.length > 0 ? [phasePlot] : []),
  ];
}

/** A slice and a sweep have no axis in common, so each gets its own plots. */
export function profilePlots(source: string, traces: ProfileTrace[]): Plot[] {
  const [slices, sweeps] = [false, true].map((swept) => traces.filter(({ hzPerMm }) => Boolean(hzPerMm) === swept));
  return [
    ...(slices.length > 0 ? plotsOnAxis(source, slices) : []),
    ...(sweeps.length > 0 ? plotsOnAxis(`${source} frequency`, sweeps) : []),
  ];
}
