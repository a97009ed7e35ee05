// What a user should know about a design that went as it should.
import type { Figures, Pulse } from '../model/pulse.ts';
import type { DesignRequest } from '../model/request/schema.ts';
import { significant } from '../model/units.ts';

/** A 90° excitation at 1 % ripple falls 9 % short, and the report shows that plainly enough. */
const NOTABLE_SHORTFALL = 0.1;

export function wideningNote(from: number, to: number): string[] {
  if (to === from) return [];
  const by = significant(100 * (to / from - 1), 2);
  return [
    `The transition was widened by ${by} %, from ${significant(from, 4)} to ${significant(to, 4)} of the bandwidth: the narrowest found to work.`,
  ];
}

export function lowFlipNote({ method, flipDeg, initialMagnetization }: DesignRequest, figures: Figures): string[] {
  const isShort = figures.centreFlipDeg < (1 - NOTABLE_SHORTFALL) * flipDeg;
  if (!isShort || method !== 'slfrank' || !figures.limitsMet || initialMagnetization) return [];
  return [
    `The ripple allows a flip of ${significant(figures.centreFlipDeg)}° where ${flipDeg}° was asked, and least energy takes it. ` +
      'A flip tolerance holds it closer.',
  ];
}

export function partnerNote({ timeBandwidth, sliceMm }: DesignRequest, partner?: Pulse): string[] {
  if (!partner || partner.request.phase === 'linear') return [];
  const enough = significant((2 * partner.request.timeBandwidth * sliceMm) / partner.request.sliceMm, 3, 'up');
  if (timeBandwidth >= 0.99 * enough) return [];
  return [
    "The echo carries twice the refocusing pulse's phase, which takes about twice its time-bandwidth product to cancel. " +
      `Use ${enough} for a sharper slice.`,
  ];
}
