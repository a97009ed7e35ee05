// An import's description for people. Nothing here simulates, so the interface may import it.
import type { Description } from '../../model/description.ts';
import type { BandFigures, Pulse } from '../../model/pulse.ts';
import { significant } from '../../model/units.ts';

export interface Wording {
  /** Such as "A non-selective, adiabatic 60° excitation". */
  headline: string;
  /** What simulation found, as a label and its text. */
  facts: [label: string, text: string][];
}

const LISTED_BANDS = 6;

const degrees = (value: number): string => `${value < 10 ? significant(value, 2) : Math.round(value)}°`;
const signed = (value: number, digits: number): string =>
  Number(value.toFixed(digits)) === 0 ? '0' : `${value < 0 ? '−' : '+'}${Number(Math.abs(value).toFixed(digits))}`;

function headlineOf({ request, report }: Pulse, description: Description): string {
  const { selective, spectralSpatial, adiabatic, steady, rotationDeg } = description;
  const reach = spectralSpatial ? 'spectral-spatial' : selective ? 'slice-selective' : 'non-selective';
  const isAdiabatic = adiabatic && steady && report.peakUt >= steady.fromUt && report.peakUt <= 1.01 * steady.toUt;
  const kind = `A ${reach}${isAdiabatic ? ', adiabatic' : ''}`;
  const bands = report.bands.length > 1 ? ` of ${report.bands.length} bands` : '';
  const noun = { excitation: 'excitation', inversion: 'inversion' }[request.type as string] ?? `${request.type} pulse`;
  if (isAdiabatic && steady.flipDeg === 180) return `${kind} ${noun}${bands}`;
  if (isAdiabatic) return `${kind} ${degrees(steady.flipDeg)} ${noun}${bands}`;
  if (rotationDeg > 720) return `${kind} ${noun}${bands}, turning ${significant(rotationDeg / 360)} times`;
  return rotationDeg > 195
    ? `${kind} rotation of ${degrees(rotationDeg)}${bands && `, in each${bands}`}`
    : `${kind} ${degrees(rotationDeg)} ${noun}${bands}`;
}

function bandInWords({ centreHz, centreMm, thicknessMm, flipDeg }: BandFigures, byFrequency: boolean): string {
  const slice = thicknessMm && centreMm !== undefined && `${significant(thicknessMm)} mm at ${signed(centreMm, 2)} mm`;
  const place = [byFrequency && `${signed(centreHz, 0)} Hz`, slice].filter(Boolean).join(', ');
  return `${degrees(flipDeg)} (${place || `${signed(centreHz, 0)} Hz`})`;
}

function steadyInWords({ report }: Pulse, { steady, adiabatic }: Description): [string, string][] {
  if (!steady) return [];
  const { flipDeg, toleranceDeg, fromUt, toUt } = steady;
  const holds = flipDeg === 180 ? 'Mz below −0.95' : `within ${degrees(toleranceDeg)} of ${degrees(flipDeg)}`;
  const range = `${holds} from ${significant(fromUt / report.peakUt, 2, 'up')} to ${significant(toUt / report.peakUt, 2, 'down')} times its B1`;
  if (!adiabatic) return [['B1 range', range]];
  const below = report.peakUt < fromUt ? ', which it does not reach' : '';
  return [['Adiabatic threshold', `${significant(fromUt)} µT${below}; ${range}`]];
}

/** Nothing for a pulse that has no description. Its guesses are sentences already. */
export function describeInWords(pulse: Pulse): Wording | undefined {
  const { description, report, waveform } = pulse;
  if (!description) return undefined;
  const { selective, spectralSpatial, rotationDeg } = description;
  const { carrierHz = 0, carrierPhaseDeg = 0, gradientMtPerM: varying } = waveform ?? {};
  // A report gives a flip just past 180° as the angle from z.
  const turned = (flipDeg: number): number =>
    rotationDeg > 180 && Math.abs(360 - rotationDeg - flipDeg) < 1 ? rotationDeg : flipDeg;
  const bands = report.bands
    .slice(0, LISTED_BANDS)
    .map((band) => bandInWords({ ...band, flipDeg: turned(band.flipDeg) }, !selective || spectralSpatial));
  const more = report.bands.length > LISTED_BANDS ? ` and ${report.bands.length - LISTED_BANDS} more` : '';
  const gradient = `${varying ? 'varying, up to ' : ''}${significant(report.gradientMtPerM)} mT/m`;
  const carrier = [carrierHz && `${signed(carrierHz, 1)} Hz`, carrierPhaseDeg && `${signed(carrierPhaseDeg, 1)}°`];
  const facts: Wording['facts'] = [
    [bands.length > 1 ? 'Bands' : 'Band', bands.join('; ') + more],
    ['Gradient', selective ? gradient : 'none'],
    ['Carrier', carrier.filter(Boolean).join(', ')],
    ...steadyInWords(pulse, description),
  ];
  return { headline: headlineOf(pulse, description), facts: facts.filter(([, text]) => text) };
}
