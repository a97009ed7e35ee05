import type { SpectralMaps } from '../../solver/analysis/plots/plot-data.ts';
import type { Plot } from '../charts/plot.ts';
import { formatQuantity } from '../numbers.ts';
import type { Trace } from '../state/named-pulse.ts';
import { QUANTITY_AXES, Spectral } from './axes.ts';
import { heatMapPlot, type Simulated } from './robustness.ts';

/** For the pulses that have a spectrum. The shading is the first one's request. */
export function spectrumPlot(traces: Trace[]): Plot | undefined {
  const spectra = traces.flatMap((trace) => (trace.curves.spectrum ? { trace, ...trace.curves.spectrum } : []));
  if (spectra.length === 0) return undefined;
  const [{ trace: first, quantity, bands, positionMm }] = spectra;
  const across = new Spectral(traces);
  return {
    title: `Spectrum at ${formatQuantity(positionMm, 'mm')}`,
    x: across.axis,
    y: QUANTITY_AXES[quantity],
    series: spectra.map(({ trace, ...each }) => ({
      label: trace.name,
      style: trace.style,
      x: across.place(trace, each.frequencyHz),
      y: each[quantity],
    })),
    regions: bands.flatMap((band) => {
      const [xMin, xMax] = across.place(first, [band.fromHz, band.toHz]);
      const strip = { xMin, xMax };
      return [strip, { ...strip, yMin: band[quantity][0], yMax: band[quantity][1] }];
    }),
  };
}

export function spectralMapPlots({ trace, data }: Simulated<SpectralMaps>, named: boolean): Plot[] {
  const titled = (title: string): string => (named ? `${title}: ${trace.name}` : title);
  const spectral = new Spectral([trace]);
  const across = [spectral.axis, spectral.place(trace, data.frequencyHz)] as const;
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
