import { mount, unmount } from 'svelte';
import { answer, api } from '../api/client.ts';
import type { JobContext } from '../api/job.svelte.ts';
import { plotImage } from '../charts/image.ts';
import type { Plot } from '../charts/plot.ts';
import { saveFile } from '../download.ts';
import { hasVaryingGradient } from '../plots/axes.ts';
import { convergencePlot } from '../plots/convergence.ts';
import { delayPlots, gradientPlot, slewPlot, stimulationPlot } from '../plots/gradient.ts';
import { plotOptions } from '../plots/options.svelte.ts';
import { profilePlot, quantityOptions, ripplePlot } from '../plots/profile.ts';
import { rfPlot } from '../plots/rf.ts';
import { b1ResponsePlot, mapPlot, offResonancePlot, relaxationPlot } from '../plots/robustness.ts';
import { simulateDelays, simulateRobustness } from '../plots/simulate.ts';
import { spectralMapPlots, spectrumPlot } from '../plots/spectral.ts';
import type { Trace } from '../state/named-pulse.ts';
import { scanners } from '../state/scanners.svelte.ts';
import Report from './Report.svelte';
import styles from './report.css?raw';

async function gradientPlots(traces: Trace[], context: JobContext): Promise<Plot[]> {
  const varying = traces.filter(hasVaryingGradient);
  if (varying.length === 0) return [];
  return [
    gradientPlot(traces, scanners.active.gradientLimitMtPerM),
    slewPlot(traces, scanners.active.slewLimitTPerMPerS),
    stimulationPlot(traces),
    ...delayPlots(await simulateDelays(varying, context)),
  ];
}

async function allPlots(traces: Trace[], context: JobContext): Promise<Plot[]> {
  const { t1Ms, t2Ms } = plotOptions;
  const { maps, spectral, relaxation, offResonance } = await simulateRobustness(traces, { t1Ms, t2Ms }, context);
  const spectrum = spectrumPlot(traces);
  return [
    rfPlot(traces),
    ...quantityOptions(traces).map(({ value }) => profilePlot(traces, value)),
    ripplePlot(traces, 'pass'),
    ripplePlot(traces, 'stop'),
    ...(spectrum ? [spectrum] : []),
    ...(await gradientPlots(traces, context)),
    b1ResponsePlot(maps),
    { ...relaxationPlot(relaxation), title: `With T1 = ${t1Ms} ms and T2 = ${t2Ms} ms` },
    offResonancePlot(offResonance),
    convergencePlot(traces, 'gap'),
    ...maps.map((map) => mapPlot(map, true)),
    ...spectral.flatMap((each) => spectralMapPlots(each, true)),
  ].filter(({ series, map }) => map || series.some(({ x }) => x.length > 0));
}

/** One HTML file that needs nothing else. Svelte renders its body, so that names stay text. */
export async function saveReport(traces: Trace[], reference: Trace, context: JobContext): Promise<void> {
  const { version } = await answer(api.about.$get());
  const images = [];
  for (const plot of await allPlots(traces, context)) {
    images.push({ title: plot.title, address: plotImage(plot, 520, 320).toDataURL() });
    // Lets the window answer between plots.
    await new Promise((resolve) => setTimeout(resolve));
  }
  const target = document.createElement('div');
  const report = mount(Report, { target, props: { traces, reference, images, version } });
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>RF pulse comparison</title>
<style>${styles}</style>
</head>
<body>${target.innerHTML}</body>
</html>
`;
  await unmount(report);
  await saveFile('pulse-comparison.html', new Blob([html], { type: 'text/html' }));
}
