// What the app and the command line say of a set of pulses and protocols.
import { InputError } from '../solver/model/errors.ts';
import { significant } from '../solver/model/units.ts';

export interface Contents {
  pulses: number;
  protocols: number;
}

/** How many of each were new. `updated` were there already, and gained notes or tags or left the bin. */
export interface Merged extends Contents {
  updated: number;
  measurements: number;
  exports: number;
}

/** What a list shows of a saved protocol. */
export interface ProtocolSummary {
  pulseIds: string[];
  echoes: number;
  echoSpacingMs: number;
  trMs: number;
  slices: number;
  energyUt2Ms: number;
  b1RmsUt: number;
}

const MAX_UPLOAD_GB = 2;

export function checkUploadSize(bytes: number): void {
  if (bytes <= MAX_UPLOAD_GB * 2 ** 30) return;
  throw new InputError(`The app takes library files of up to ${MAX_UPLOAD_GB} GB. Use "slfrank library" for this one.`);
}

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

export function summaryInWords({ echoes, echoSpacingMs, trMs, slices, b1RmsUt }: ProtocolSummary): string {
  const train = echoes === 1 ? `One echo at ${echoSpacingMs} ms` : `${echoes} echoes, ${echoSpacingMs} ms apart`;
  return [train, `TR ${trMs} ms`, counted(slices, 'slice'), `${significant(b1RmsUt)} µT rms`].join(' · ');
}

const listOf = (counts: [count: number, noun: string][]): string =>
  new Intl.ListFormat('en-GB').format(counts.filter(([count]) => count > 0).map((each) => counted(...each)));

export function contentsInWords({ pulses, protocols }: Contents): string {
  return (
    listOf([
      [pulses, 'pulse'],
      [protocols, 'protocol'],
    ]) || '0 pulses'
  );
}

export function mergeInWords({ pulses, protocols, updated, measurements, exports }: Merged): string {
  const added = listOf([
    [pulses, 'pulse'],
    [protocols, 'protocol'],
    [measurements, 'measurement'],
    [exports, 'export record'],
  ]);
  const sentences = [
    added && `Added ${added}.`,
    updated > 0 && `${counted(updated, 'entry', 'entries')} of yours gained notes or tags, or left the bin.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'Nothing to add: the library has all of it already.';
}
