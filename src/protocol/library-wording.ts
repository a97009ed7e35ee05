// What the app and the command line say of a set of pulses and protocols.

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

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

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
    updated > 0 && `${updated} that you had gained notes or tags, or left the bin.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'Nothing to add: the library has all of it already.';
}
