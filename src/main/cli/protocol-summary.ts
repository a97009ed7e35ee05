import { flipsInWords } from '../../protocol/flips.ts';
import { membersOf, type Protocol, type PulseChange } from '../../protocol/protocol.ts';
import type { Simulated } from '../../protocol/simulate.ts';
import { changeInWords, differencesOf, pulseChangeInWords, rowsFor, valueInWords } from '../../protocol/wording.ts';
import { columns } from './output.ts';
import { degrees, withUnit } from './summary.ts';

const warningsOf = ({ figures }: Simulated, prefix = ''): string[] =>
  figures.warnings.map((warning) => `Warning: ${prefix}${warning}`);

export function protocolOutline(protocol: Protocol): string {
  const { flipsDeg, echoSpacingMs, trMs, slices, t1Ms, t2Ms } = protocol;
  const pulses = membersOf(protocol).map(({ label, pulse: { id, report } }) => [
    label,
    id,
    withUnit(report.durationMs, 'ms'),
    report.thicknessMm === null ? 'no gradient' : withUnit(report.thicknessMm, 'mm', 3),
    withUnit(report.energyUt2Ms, 'µT²·ms'),
  ]);
  const timing = `Echo spacing ${echoSpacingMs} ms, TR ${trMs} ms, slices ${slices}, T1 ${t1Ms} ms, T2 ${t2Ms} ms`;
  return [columns(pulses), timing, `Flips (°): ${flipsInWords(flipsDeg)}`].join('\n');
}

export function protocolSummary(simulated: Simulated): string {
  const { protocol, figures } = simulated;
  const echoes = figures.echoes.map(({ timeMs, flipDeg, centre, signalMm, thicknessMm }, k) => [
    ...[String(k + 1), withUnit(timeMs, 'ms', 6), degrees(flipDeg), centre.toFixed(4)],
    ...[signalMm?.toFixed(3) ?? '–', thicknessMm?.toFixed(2) ?? '–'],
  ]);
  return [
    `Protocol ${protocol.name}`,
    protocolOutline(protocol),
    columns([['Echo', 'Time', 'Flip', 'Centre (M0)', 'Signal (M0·mm)', 'Thickness (mm)'], ...echoes]),
    '',
    columns(rowsFor(figures).map((row) => [row.label, valueInWords(row, figures)])),
    `The slices and the TR are bound by ${figures.boundBy}.`,
    ...warningsOf(simulated),
  ].join('\n');
}

export function comparisonOf(first: Simulated, second: Simulated): string {
  const both = [first, second];
  const rows = rowsFor(first.figures, second.figures).map((row) => [
    row.label,
    ...both.map(({ figures }) => valueInWords(row, figures)),
  ]);
  return [
    `The second has ${changeInWords(first.figures, second.figures)}.`,
    ...differencesOf(first, second).map((difference) => `Not like for like: ${difference}`),
    columns([['', ...both.map(({ protocol }) => protocol.name)], ...rows]),
    ...both.flatMap((each) => warningsOf(each, `${each.protocol.name}: `)),
  ].join('\n');
}

export function redesignSummary(changes: PulseChange[], before: Simulated, after: Simulated): string {
  return [...changes.map(pulseChangeInWords), comparisonOf(before, after)].join('\n');
}
