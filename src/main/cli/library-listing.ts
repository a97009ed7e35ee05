import type { Entry, EntryDetails } from '../library/entry.ts';
import { columns } from './output.ts';
import { degrees, percent, summaryOf, withUnit } from './summary.ts';

const NAME_WIDTH = 48;

export function listingOf({ entries, total }: { entries: Entry[]; total: number }): string {
  if (entries.length === 0) return 'No pulses found. "slfrank library add PULSE.json" adds one.';
  const heading = ['Id', 'Name', 'Type', 'Flip', 'Duration', 'Peak B1', 'Integral of B1²', 'Pass', 'Stop', 'Tags'];
  const rows = entries.map(({ id, name, type, figures, tags }) => [
    id,
    name.length > NAME_WIDTH ? `${name.slice(0, NAME_WIDTH - 1)}…` : name,
    type,
    degrees(figures.centreFlipDeg),
    withUnit(figures.durationMs, 'ms'),
    withUnit(figures.peakUt, 'µT'),
    withUnit(figures.energyUt2Ms, 'µT²·ms'),
    percent(figures.passRipple),
    percent(figures.stopRipple),
    tags.join(', '),
  ]);
  const more = total > entries.length ? `\n${entries.length} of ${total}; --limit and --offset show others.` : '';
  return columns([heading, ...rows], '') + more;
}

export function detailsOf({ entry, pulse, exports, measurements }: EntryDetails): string {
  const lines = [
    `${entry.name} (${entry.id})`,
    `Saved ${entry.createdAt} by version ${entry.appVersion}`,
    entry.binnedAt && `In the bin since ${entry.binnedAt}`,
    entry.parentId && `Came from ${entry.parentId}`,
    entry.tags.length > 0 && `Tags: ${entry.tags.join(', ')}`,
    entry.notes && `Notes: ${entry.notes}`,
    pulse.asked && `Request: ${JSON.stringify(pulse.asked)}`,
    summaryOf(pulse),
    ...exports.flatMap(({ createdAt, format, settings, files }) => [
      `Exported ${createdAt} as ${format}, with ${JSON.stringify(settings)}`,
      columns(files.map(({ name, size, sha256 }) => [name, `${size} bytes`, `SHA-256 ${sha256}`])),
    ]),
    ...measurements.map(({ createdAt, name }) => `Measurement ${createdAt}: ${name}`),
  ];
  return lines.filter(Boolean).join('\n');
}
