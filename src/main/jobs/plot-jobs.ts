import {
  b1Map,
  delayCurves,
  offResonanceCurves,
  pulseCurves,
  relaxationCurves,
  spectralMaps,
} from '../../solver/analysis/plots/index.ts';
import type { JobTable } from './messages.ts';
import { onPulse } from './on-pulse.ts';

export const PLOT_JOBS = {
  pulseCurves: onPulse(pulseCurves),
  b1Map: onPulse(b1Map),
  spectralMaps: onPulse(spectralMaps),
  delayCurves: onPulse(delayCurves),
  relaxationCurves: onPulse(relaxationCurves),
  offResonanceCurves: onPulse(offResonanceCurves),
} satisfies JobTable;
