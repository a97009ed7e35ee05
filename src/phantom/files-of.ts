import type { NamedBytes } from '../formats/format.ts';
import type { Experiment, PlannedScan } from './experiment.ts';

/** One pulse's share of an experiment, for its provenance. */
export function filesOf({ files }: Experiment, { stem }: PlannedScan): NamedBytes[] {
  return files.filter(({ name }) => name.startsWith(`${stem}/`));
}
