import type { Pulse } from '../../solver/model/pulse.ts';
import type { PulseCurves } from '../../solver/analysis/plots/plot-data.ts';

/** A pulse as the views hand it to one another. */
export interface NamedPulse {
  name: string;
  pulse: Pulse;
  /** Its entry, if it is in the library. */
  entryId?: string;
  /** The entry that it was edited or matched from. */
  parentId?: string;
}

/** A pulse ready to plot. */
export interface Trace extends NamedPulse {
  curves: PulseCurves;
  /** Its colour and dashes, which it keeps while others come and go. */
  style: number;
}
