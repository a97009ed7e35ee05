import type { Protocol } from '../../protocol/protocol.ts';
import type { Entry, EntryDetails, Labelled, ProtocolEntry } from '../library/entry.ts';
import { columns } from './output.ts';
import { protocolOutline } from './protocol-summary.ts';
import { degrees, percent, summaryOf, withUnit } from './summary.ts';

const NAME_WIDTH = 48;

const shortened = (name: string): string => (name.length > NAME_WIDTH ? `${name.slice(0, NAME_WIDTH - 1)}…` : name);

function pulseTable(entries: Entry[], total: number): string[] {
  const heading = [
    'Id',
    'Name',
    'Type',
    'Flip',
    'Thickness',
    'Duration',
    'Peak B1',
    'Integral of B1²',
    'Pass',
    'Stop',
    'Tags',
  ];
  const rows = entries.map(({ id, name, type, figures, tags, corrected }) => [
    id,
    shortened(name),
    type,
    degrees(figures.centreFlipDeg),
    (figures.thicknessMm === null ? '–' : withUnit(figures.thicknessMm, 'mm', 3)) + (corrected ? ' *' : ''),
    withUnit(figures.durationMs, 'ms'),
    withUnit(figures.peakUt, 'µT'),
    withUnit(figures.energyUt2Ms, 'µT²·ms'),
    percent(figures.passRipple),
    percent(figures.stopRipple),
    tags.join(', '),
  ]);
  const notes = [
    entries.some(({ corrected }) => corrected) &&
      '* Stored with wrong figures. These are the true ones; "slfrank library show ID" says more.',
    total > entries.length && `${entries.length} of ${total}; --limit and --offset show others.`,
  ];
  return [columns([heading, ...rows], ''), ...notes.filter((note) => note !== false)];
}

function protocolTable(protocols: ProtocolEntry[]): string {
  const rows = protocols.map(({ id, name, tags, summary }) => [
    ...[id, shortened(name), String(summary.echoes), `${summary.echoSpacingMs} ms`, `${summary.trMs} ms`],
    ...[String(summary.slices), withUnit(summary.b1RmsUt, 'µT', 3), tags.join(', ')],
  ]);
  return columns([['Id', 'Protocol', 'Echoes', 'Spacing', 'TR', 'Slices', 'B1 rms', 'Tags'], ...rows], '');
}

export function listingOf({
  entries,
  total,
  protocols,
}: {
  entries: Entry[];
  total: number;
  protocols: ProtocolEntry[];
}): string {
  const tables = [
    entries.length > 0 && pulseTable(entries, total).join('\n'),
    protocols.length > 0 && protocolTable(protocols),
  ];
  return tables.filter(Boolean).join('\n\n') || 'No pulses found. "slfrank library add PULSE.json" adds one.';
}

const labelLines = ({
  id,
  name,
  createdAt,
  appVersion,
  binnedAt,
  tags,
  notes,
}: Labelled): (string | false | null)[] => [
  `${name} (${id})`,
  `Saved ${createdAt} by version ${appVersion}`,
  binnedAt && `In the bin since ${binnedAt}`,
  tags.length > 0 && `Tags: ${tags.join(', ')}`,
  notes && `Notes: ${notes}`,
];

export function protocolDetailsOf({ entry, protocol }: { entry: ProtocolEntry; protocol: Protocol }): string {
  return [...labelLines(entry), protocolOutline(protocol)].filter(Boolean).join('\n');
}

export function detailsOf({ entry, pulse, exports, measurements }: EntryDetails): string {
  const lines = [
    ...labelLines(entry),
    entry.parentId && `Came from ${entry.parentId}`,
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
