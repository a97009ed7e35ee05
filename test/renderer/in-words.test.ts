import { describe, expect, it } from 'vitest';
import { fixInWords, inWords, tidied, withoutFix } from '../../src/renderer/figures/in-words.ts';
import { fixOf } from '../../src/solver/model/request/refusal.ts';

const plain = (text: string) => text.replaceAll('\u00a0', ' ');

describe('the engine’s messages in the form’s words', () => {
  it('gives fields their labels and units', () => {
    expect(plain(inWords('passRipple is 0.07, and durationMs is 2. Set flipDeg to 30.'))).toBe(
      'Pass-band ripple is 7 %, and duration is 2 ms. Set flip angle to 30°.',
    );
  });

  it('spells out a fix without JSON', () => {
    expect(plain(fixInWords(fixOf({ b1Range: { min: 0.95, max: 1.05 }, verse: null })))).toBe(
      'Set B1 range to 0.95–1.05 and clear VERSE',
    );
    expect(plain(fixInWords({ label: 'Use 4', changes: { durationMs: 4 } }))).toBe('Set duration to 4 ms');
  });

  it('leaves out flags, and a fix that has its own button', () => {
    expect(tidied('Give the duration (--duration-ms).')).toBe('Give the duration.');
    expect(withoutFix('Too short. Set durationMs to 2.', fixOf({ durationMs: 2 }))).toBe('Too short.');
  });
});
