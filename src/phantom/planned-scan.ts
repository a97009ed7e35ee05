import type { ScanFacts } from './profile-scan.ts';
import type { Quantity } from '../solver/analysis/plots/plot-data.ts';
import type { DrawnProfile } from './prediction.ts';
import type { ProfileFigures } from './profile-figures.ts';

/** The same scan again, for spins in another row of the pulse's spectrum. */
export interface OtherFrequency {
  hz: number;
  /** Of its sequence and its prediction. */
  stem: string;
  /** The largest predicted height of its profile, as a share of the main scan's. */
  share: number;
}

/** One pulse's part in an experiment. */
export interface PlannedScan extends ScanFacts {
  name: string;
  pulseId: string;
  /** The folder, and the stem of the files in it. */
  stem: string;
  quantity: Quantity;
  positionMm: number[];
  /** What to know when playing the GE files. */
  geNotes: string[];
  otherFrequencies: OtherFrequency[];
  predicted: DrawnProfile & { figures: ProfileFigures };
}
