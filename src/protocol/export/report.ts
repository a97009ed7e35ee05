// A protocol on one page, to print and take to the scanner.
import { formatById } from '../../formats/table.ts';
import { escaped, list, page, section, table } from '../../phantom/page.ts';
import { sketch } from '../../phantom/sketch.ts';
import type { Row } from '../../phantom/wording.ts';
import type { Figures } from '../../solver/model/pulse.ts';
import { significant } from '../../solver/model/units.ts';
import { flipsInWords } from '../flips.ts';
import { protocolId, type Protocol } from '../protocol.ts';
import type { ProtocolFigures } from '../simulate.ts';
import { rowsFor, valueInWords } from '../wording.ts';
import type { ExportedPulse } from './pulse-set.ts';

interface Reported {
  protocol: Protocol;
  figures: ProtocolFigures;
  pulses: ExportedPulse[];
  /** How to play the pulses together, and what the phantom sequence does. */
  playing: string[];
  warnings: string[];
}

/** What does not fit on the page is in the manifest. */
const MOST_WARNINGS = 5;
const MOST_FLIP_CHARACTERS = 160;

function pulseRows(pulses: ExportedPulse[]): Row[] {
  const row = (label: string, unit: string, pick: (figures: Figures) => number | null): Row => [
    label,
    ...pulses.map(({ figures }) => (pick(figures) === null ? '–' : `${significant(pick(figures) ?? 0, 4)}${unit}`)),
  ];
  return [
    ['File', ...pulses.map(({ files }) => files[0].name)],
    ['Pulse id', ...pulses.map(({ pulseId }) => pulseId)],
    row('Flip at the centre, as written', '°', ({ centreFlipDeg }) => centreFlipDeg),
    row('Thickness', ' mm', ({ thicknessMm }) => thicknessMm),
    row('Duration', ' ms', ({ durationMs }) => durationMs),
    row('Isodelay', ' ms', ({ isodelayMs }) => isodelayMs),
    row('Gradient', ' mT/m', ({ gradientMtPerM }) => gradientMtPerM),
    row('Peak B1', ' µT', ({ peakUt }) => peakUt),
    row('Energy', ' µT²·ms', ({ energyUt2Ms }) => energyUt2Ms),
  ];
}

function timingInWords({ flipsDeg, echoSpacingMs, trMs, slices, t1Ms, t2Ms, b1RmsLimitUt }: Protocol): string {
  const flips = flipsInWords(flipsDeg);
  const range = `${Math.min(...flipsDeg)} to ${Math.max(...flipsDeg)}, as in the manifest`;
  return [
    `Echoes: ${flipsDeg.length}, ${echoSpacingMs} ms apart. Flips (°): ${flips.length > MOST_FLIP_CHARACTERS ? range : flips}.`,
    `TR ${trMs} ms. Slices: ${slices}. T1 ${t1Ms} ms, T2 ${t2Ms} ms.`,
    b1RmsLimitUt ? `Limit on B1 rms: ${b1RmsLimitUt} µT.` : '',
  ].join(' ');
}

function sketches({ echoes, positionMm }: ProtocolFigures): string {
  const times = { label: 'Echo time (ms)', places: echoes.map(({ timeMs }) => timeMs) };
  const mean = positionMm.map((_, k) => echoes.reduce((sum, { profile }) => sum + profile[k], 0) / echoes.length);
  return [
    echoes.length > 1
      ? sketch(
          'Centre echo (M0)',
          times,
          echoes.map(({ centre }) => centre),
          [0, 0.1],
        )
      : '',
    positionMm.length > 1
      ? sketch('Mean echo (M0)', { label: 'Position (mm)', places: positionMm }, mean, [0, 0.1])
      : '',
  ].join('');
}

export function protocolReport({ protocol, figures, pulses, playing, warnings }: Reported): string {
  const cells = rowsFor(figures).map((row) => `${row.label} <strong>${valueInWords(row, figures)}</strong>`);
  const more = warnings.length > MOST_WARNINGS ? [`${warnings.length - MOST_WARNINGS} more are in manifest.json.`] : [];
  return page(
    protocol.name,
    `<h1>${escaped(protocol.name)}</h1>`,
    `<p>Protocol ${protocolId(protocol)}, as ${escaped(formatById(pulses[0].format).label)}. ${timingInWords(protocol)}</p>`,
    '<p class="caution">For research use. Every figure is simulated, and nothing has been tried on a scanner. B1 rms is not SAR: the scanner’s own check decides.</p>',
    section('The train', `<p>${cells.join(' · ')}</p>`, `<figure>${sketches(figures)}</figure>`),
    section(
      'The pulses, decoded from their files',
      table(
        pulseRows(pulses),
        pulses.map(({ name }) => name),
      ),
    ),
    section('Playing it', list('ul', playing.map(escaped))),
    warnings.length > 0
      ? section('Risks', list('ul', [...warnings.slice(0, MOST_WARNINGS), ...more].map(escaped)))
      : '',
  );
}
