// Pulses and protocols as the library's files hold them.
import { gunzipSync, gzipSync } from 'node:zlib';
import { withCurrentFigures } from '../../solver/analysis/corrections.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { REPORT_FIGURES } from './entry.ts';

export const packed = (value: object): Buffer => gzipSync(JSON.stringify(value), { level: 1 });

/** Far above the longest protocol. */
const MAX_UNPACKED_BYTES = 128 * 2 ** 20;

/** gzip's checksum catches damage inside a waveform, which SQLite would not notice. */
export function unpacked<Value>(file: Uint8Array): Value {
  return JSON.parse(gunzipSync(file, { maxOutputLength: MAX_UNPACKED_BYTES }).toString()) as Value;
}

/** The columns of an entry that come from simulation. */
export type Measured = Record<string, string | number | null>;

export function measuredOf({ report }: Pulse): Measured {
  const figures = Object.fromEntries(REPORT_FIGURES.map((key) => [key, report[key]]));
  return { ...figures, status: report.status, corrected: report.corrections ? 1 : 0 };
}

/** One pulse that cannot be read must not hold up a list. It keeps its figures, and opening it says what is wrong. */
export function remeasured(file: Uint8Array): Measured {
  try {
    return measuredOf(withCurrentFigures(unpacked<Pulse>(file)));
  } catch {
    return { corrected: 0 };
  }
}
