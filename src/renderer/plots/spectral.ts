import type { SpectralMaps } from '../../solver/analysis/plots/plot-data.ts';
import type { Axis, Plot } from '../charts/plot.ts';
import { formatQuantity } from '../numbers.ts';
import type { Trace } from '../state/named-pulse.ts';
import { QUANTITY_AXES } from './axes.ts';
import { heatMapPlot, type Simulated } from './robustness.ts';

const FREQUENCY: Axis = { label: 'Frequency', unit: 'Hz' };

/** For the pulses that have a spectrum. The shading is the first one's request. */
export function spectrumPlot(traces: Trace[]): Plot | undefined {
  const spectra = traces.flatMap(({ name, style, curves: { spectrum } }) =>
    spectrum ? { name, style, ...spectrum } : [],
  );
  if (spectra.length === 0) return undefined;
  const [{ quantity, bands, positionMm }] = spectra;
  return {
    title: `Spectrum at ${formatQuantity(positionMm, 'mm')}`,
    x: FREQUENCY,
    y: QUANTITY_AXES[quantity],
    series: spectra.map((each) => ({ label: each.name, style: each.style, x: each.frequencyHz, y: each[quantity] })),
    regions: bands.flatMap((band) => {
      const strip = { xMin: band.fromHz, xMax: band.toHz };
      return [strip, { ...strip, yMin: band[quantity][0], yMax: band[quantity][1] }];
    }),
  };
}

export function spectralMapPlots({ trace, data }: Simulated<SpectralMaps>, named: boolean): Plot[] {
  const titled = (title: string): string => (named ? `${title}: ${trace.name}` : title);
  const across = [FREQUENCY, data.frequencyHz] as const;
  return [
    heatMapPlot(
      titled('Position × frequency'),
      across,
      [{ label: 'Position', unit: 'mm' }, data.positionMm],
      data.byPosition,
      data.quantity,
    ),
    heatMapPlot(titled('B1 × frequency'), across, [{ label: 'B1 scale' }, data.b1Scale], data.byB1, data.quantity),
  ];
}
