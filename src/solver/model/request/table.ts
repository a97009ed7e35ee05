// Checks a band table, and finds the single-slice fields that summarise it.
import { InputError } from '../errors.ts';
import { significant } from '../units.ts';
import { hzToCycles, rowRangeHz } from './geometry.ts';
import { refuse } from './refusal.ts';
import type { DesignRequest, ProfileBand } from './schema.ts';

type Setting = Pick<DesignRequest, 'durationMs' | 'fieldT' | 'nucleus'>;
type Summary = Pick<DesignRequest, 'timeBandwidth' | 'transitionFraction' | 'flipDeg' | 'phase'>;

function checkRow(row: ProfileBand, index: number, { fieldT }: Setting, field: string): void {
  const inHz = [row.fromHz, row.toHz].filter((edge) => edge !== undefined).length;
  const inPpm = [row.fromPpm, row.toPpm].filter((edge) => edge !== undefined).length;
  if (inHz + inPpm !== 2 || inHz === 1) {
    throw new InputError(`Band ${index + 1} needs either fromHz and toHz, or fromPpm and toPpm.`, {
      field: `${field}.${index}`,
    });
  }
  if (inPpm > 0 && fieldT === undefined)
    refuse('fieldT', `Band ${index + 1} is in ppm, which needs the field strength.`, { fieldT: 3 });
}

export function summariseTable(rows: ProfileBand[], setting: Setting, field = 'profile'): Summary {
  rows.forEach((row, index) => checkRow(row, index, setting, field));
  const sorted = rows
    .map((row, index) => ({ ...row, ...rowRangeHz(row, setting), index }))
    .sort((p, q) => p.from - q.from);
  const tipped = sorted.filter((row) => row.flipDeg > 0);
  if (tipped.length === 0) throw new InputError('No band has a flip. Give at least one a flipDeg above 0.', { field });
  const gaps = sorted.slice(1).map((row, k) => {
    if (row.from > sorted[k].to) return row.from - sorted[k].to;
    const advice = `Leave a gap of about ${significant(2000 / setting.durationMs, 2)} Hz between them, or join them.`;
    throw new InputError(`Bands ${sorted[k].index + 1} and ${row.index + 1} touch or overlap. ${advice}`, {
      field: `${field}.${row.index}`,
    });
  });
  const transition = gaps.length > 0 ? hzToCycles(setting, Math.min(...gaps)) : 1;
  const timeBandwidth = hzToCycles(setting, tipped[tipped.length - 1].to - tipped[0].from) + transition;
  return {
    timeBandwidth: Math.min(Math.max(timeBandwidth, 0.1), 200),
    transitionFraction: Math.max(transition / timeBandwidth, 0.005),
    flipDeg: Math.max(1, ...tipped.map((row) => row.flipDeg)),
    phase: tipped.every((row) => row.phaseDeg !== undefined) ? 'linear' : 'minimum',
  };
}
