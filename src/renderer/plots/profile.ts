import type { PulseType } from '../../solver/request/schema.ts';
import type { Interval, PermittedBand, ProfileCurves } from '../../solver/simulation/plot-data.ts';
import type { Plot, Region, Series } from '../charts/plot.ts';
import type { Option } from '../components/types.ts';
import type { Trace } from '../state/named-pulse.ts';
import { acrossAxis, acrossValues, QUANTITY_AXES, toAcross } from './axes.ts';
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
  return traces.map(({ name, style, curves: { profile } }) => ({
    label: name,
    style,
    x: acrossValues(profile),
    y: pick(profile).map((value) => (value === null ? NaN : scale * value)),
  }));
}

function regionOf(band: PermittedBand, profile: ProfileCurves, [low, high]: Interval, scale = 1): Required<Region> {
  const [xMin, xMax] = [toAcross(band.fromHz, profile), toAcross(band.toHz, profile)];
  return { xMin, xMax, yMin: scale * low, yMax: scale * high };
}

/** From the frequencies, since a curve with gaps at its ends would shrink the axis. */
function spanOf(traces: Trace[]): { min: number; max: number } {
  const ends = traces.flatMap(({ curves: { profile } }) =>
    [profile.frequencyHz[0], profile.frequencyHz[profile.frequencyHz.length - 1]].map((hz) => toAcross(hz, profile)),
  );
  return { min: Math.min(...ends), max: Math.max(...ends) };
}

/** The shading is the first pulse's request. */
export function profilePlot(traces: Trace[], quantity = shownQuantity(traces)): Plot {
  const { profile } = traces[0].curves;
  const isEcho = traces[0].pulse.request.type === 'refocusing';
  return {
    title: quantity === 'phaseDeg' ? (isEcho ? 'Phase of the echo' : 'Phase after rephasing') : 'Profile',
    x: { ...acrossAxis(), ...spanOf(traces) },
    y: QUANTITY_AXES[quantity],
    series: seriesOf(traces, (curves) => curves[quantity]),
    regions: profile.bands.flatMap((band) => [
      { xMin: toAcross(band.fromHz, profile), xMax: toAcross(band.toHz, profile) },
      ...(quantity === 'phaseDeg' ? [] : [regionOf(band, profile, band[quantity])]),
    ]),
  };
}

export function ripplePlot(traces: Trace[], kind: PermittedBand['kind']): Plot {
  const { profile } = traces[0].curves;
  const toRegions = (curves: ProfileCurves): Required<Region>[] =>
    curves.bands.filter((band) => band.kind === kind).map((band) => regionOf(band, curves, band.error, 100));
  const regions = toRegions(profile);
  const all = traces.flatMap(({ curves }) => toRegions(curves.profile));
  const [from, to] = [Math.min(...all.map(({ xMin }) => xMin)), Math.max(...all.map(({ xMax }) => xMax))];
  const margin = kind === 'pass' ? 0.04 * (to - from) : 0;
  return {
    title: kind === 'pass' ? 'Pass-band ripple' : 'Stop-band ripple',
    x: { ...acrossAxis(), ...(to > from && { min: from - margin, max: to + margin }) },
    y: {
      label: 'Error',
      unit: '%',
      atLeast: [Math.min(0, ...regions.map(({ yMin }) => yMin)), Math.max(0, ...regions.map(({ yMax }) => yMax))],
    },
    series: seriesOf(traces, (curves) => (kind === 'pass' ? curves.passError : curves.stopError), 100),
    regions,
  };
}
