import type { PulseType } from '../../solver/model/request/schema.ts';
import type { PermittedBand, ProfileCurves } from '../../solver/analysis/plots/plot-data.ts';
import type { Plot, Region, Series } from '../charts/plot.ts';
import type { Option } from '../components/types.ts';
import type { Trace } from '../state/named-pulse.ts';
import { Across, QUANTITY_AXES } from './axes.ts';
import { plotOptions, type ProfileQuantity } from './options.svelte.ts';

const SHORT_NAMES: Record<ProfileQuantity, string> = { mxy: '|Mxy|', mz: 'Mz', echo: 'Echo', phaseDeg: 'Phase' };
const SUITED: Record<PulseType, ProfileQuantity[]> = {
  excitation: ['mxy', 'mz', 'phaseDeg'],
  saturation: ['mz', 'mxy'],
  inversion: ['mz', 'mxy'],
  refocusing: ['echo', 'mz', 'phaseDeg'],
};

export function quantityOptions(traces: Trace[]): Option<ProfileQuantity>[] {
  const suited = new Set(traces.flatMap(({ pulse }) => SUITED[pulse.request.type]));
  return [...suited].map((value) => ({ value, label: SHORT_NAMES[value] }));
}

export function shownQuantity(traces: Trace[]): ProfileQuantity {
  const chosen = quantityOptions(traces).find(({ value }) => value === plotOptions.quantity);
  return chosen?.value ?? traces[0].curves.profile.quantity;
}

function seriesOf(traces: Trace[], pick: (profile: ProfileCurves) => (number | null)[], scale = 1): Series[] {
  const across = new Across(traces);
  return traces.map((trace) => ({
    label: trace.name,
    style: trace.style,
    x: across.place(trace, trace.curves.profile.frequencyHz),
    y: pick(trace.curves.profile).map((value) => (value === null ? NaN : scale * value)),
  }));
}

function placed(across: Across, trace: Trace, { fromHz, toHz }: PermittedBand): Region {
  const [xMin, xMax] = across.place(trace, [fromHz, toHz]);
  return { xMin, xMax };
}

export function bandsOfKind({ curves }: Trace, kind: PermittedBand['kind']): PermittedBand[] {
  return curves.profile.bands.filter((band) => band.kind === kind);
}

function phaseTitle({ pulse }: Trace): string {
  if (pulse.partner) return 'Phase of the pair’s echo';
  return pulse.request.type === 'refocusing' ? 'Phase of the echo' : 'Phase after rephasing';
}

/** The shading is the first pulse's request. */
export function profilePlot(traces: Trace[], quantity = shownQuantity(traces)): Plot {
  const [first] = traces;
  const across = new Across(traces);
  return {
    title: quantity === 'phaseDeg' ? phaseTitle(first) : 'Profile',
    x: across.axis,
    y: QUANTITY_AXES[quantity],
    series: seriesOf(traces, (curves) => curves[quantity]),
    regions: first.curves.profile.bands.flatMap((band) => {
      const strip = placed(across, first, band);
      return quantity === 'phaseDeg' ? strip : [strip, { ...strip, yMin: band[quantity][0], yMax: band[quantity][1] }];
    }),
  };
}

/** Every band of a kind, or only the first pulse's band of that index. */
export function ripplePlot(traces: Trace[], kind: PermittedBand['kind'], only?: number): Plot {
  const across = new Across(traces);
  const regionsOf = (trace: Trace): Required<Region>[] =>
    bandsOfKind(trace, kind).map((band) => ({
      ...placed(across, trace, band),
      yMin: 100 * band.error[0],
      yMax: 100 * band.error[1],
    }));
  const regions = regionsOf(traces[0]).filter((_, index) => index === (only ?? index));
  const inView = only === undefined ? traces.flatMap(regionsOf) : regions;
  const [from, to] = [Math.min(...inView.map(({ xMin }) => xMin)), Math.max(...inView.map(({ xMax }) => xMax))];
  const margin = kind === 'pass' ? 0.04 * (to - from) : 0;
  return {
    title: kind === 'pass' ? (only === undefined ? 'Pass-band ripple' : 'Pass band') : 'Stop-band ripple',
    x: { ...across.axis, ...(to > from && { min: from - margin, max: to + margin }) },
    y: {
      label: 'Error',
      unit: '%',
      atLeast: [Math.min(0, ...regions.map(({ yMin }) => yMin)), Math.max(0, ...regions.map(({ yMax }) => yMax))],
    },
    series: seriesOf(traces, (curves) => (kind === 'pass' ? curves.passError : curves.stopError), 100),
    regions,
  };
}
