import { isSelective } from '../../solver/model/request/shape.ts';
import { ppmToHz } from '../../solver/model/units.ts';
import type { Axis } from '../charts/plot.ts';
import type { Trace } from '../state/named-pulse.ts';
import { plotOptions, type AcrossUnit, type ProfileQuantity } from './options.svelte.ts';

export const QUANTITY_AXES: Record<ProfileQuantity, Axis> = {
  mxy: { label: '|Mxy| / M0', atLeast: [0, 0.01] },
  mz: { label: 'Mz / M0', atLeast: [1, 1] },
  echo: { label: 'Crushed echo / M0', atLeast: [0, 0.01] },
  phaseDeg: { label: 'Phase', unit: '°', atLeast: [-1, 1] },
};

const ACROSS_LABELS: Record<AcrossUnit, string> = { Hz: 'Frequency', mm: 'Position', ppm: 'Chemical shift' };

export const hasVaryingGradient = ({ pulse }: Pick<Trace, 'pulse'>): boolean =>
  Boolean(pulse.request.verse || pulse.waveform?.gradientMtPerM);

/** A pulse without a gradient selects no position, and one under a varying gradient no one frequency. */
export function acrossUnits(traces: Trace[]): AcrossUnit[] {
  const spectral = traces.filter(({ pulse }) => !isSelective(pulse.request));
  if (spectral.length === traces.length)
    return traces.every(({ pulse }) => pulse.request.fieldT) ? ['Hz', 'ppm'] : ['Hz'];
  if (spectral.length > 0) return ['Hz'];
  return traces.some(hasVaryingGradient) ? ['mm'] : ['Hz', 'mm'];
}

/** The axis of true frequency for pulses that select in position too. */
export class Spectral {
  readonly units: ('Hz' | 'ppm')[];
  readonly unit: 'Hz' | 'ppm';
  readonly axis: Axis;

  constructor(traces: Trace[]) {
    const requests = traces.map(({ pulse }) => pulse.request);
    const asGiven = requests[0].spectrum?.some(({ fromPpm }) => fromPpm !== undefined) ? 'ppm' : 'Hz';
    this.units = requests.every(({ fieldT }) => fieldT) ? ['Hz', 'ppm'] : ['Hz'];
    this.unit = this.units.length > 1 ? (plotOptions.spectrumUnit ?? asGiven) : 'Hz';
    this.axis = { label: ACROSS_LABELS[this.unit], unit: this.unit };
  }

  place({ pulse: { request } }: Trace, frequenciesHz: number[]): number[] {
    const size = this.unit === 'Hz' ? 1 : ppmToHz(1, request.fieldT ?? 0, request.nucleus);
    return frequenciesHz.map((hz) => hz / size);
  }
}

/** The horizontal axis that these pulses' profiles share. */
export class Across {
  readonly unit: AcrossUnit;
  readonly axis: Axis;

  constructor(traces: Trace[]) {
    const units = acrossUnits(traces);
    this.unit = units.includes(plotOptions.across) ? plotOptions.across : units[0];
    this.axis = { label: ACROSS_LABELS[this.unit], unit: this.unit };
  }

  place({ pulse: { request }, curves }: Trace, frequenciesHz: number[]): number[] {
    const hzPerUnit = { Hz: 1, mm: curves.profile.hzPerMm, ppm: ppmToHz(1, request.fieldT ?? 0, request.nucleus) };
    const size = hzPerUnit[this.unit];
    return frequenciesHz.map((hz) => hz / size);
  }
}
