import type { DrawnProfile } from '../../phantom/prediction.ts';
import { viewMm } from '../../phantom/view.ts';
import { QUANTITY_TITLES } from '../../phantom/wording.ts';
import type { Quantity } from '../../solver/analysis/plots/plot-data.ts';
import type { Plot, Series } from '../charts/plot.ts';

export interface ProfileTrace extends Pick<Series, 'label' | 'shape'> {
  positionMm: number[];
  quantity: Quantity;
  profile: DrawnProfile;
}

/** The profile, and its phase where there is one. */
export function profilePlots(source: string, traces: ProfileTrace[]): Plot[] {
  const [min, max] = viewMm(traces);
  const x = { label: 'Position', unit: 'mm', min, max };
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
