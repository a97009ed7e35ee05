// Pulse files that take too long to design in a test, or that release 1 wrote.
import { readFileSync } from 'node:fs';
import { parsePulse } from '../../src/formats/parse-pulse.ts';

export const fixtureJson = (path: string) =>
  JSON.parse(readFileSync(new URL(`../fixtures/${path}.json`, import.meta.url), 'utf8'));

/** The shortest refocusing pulse for two 3 mm slices, 60 mm apart: it sits on its peak, slew and ripple limits. */
export const twoBands = () => parsePulse(fixtureJson('designed-gradient/two-band-refocusing'));

/** 30° for water in a 15 mm slice and nothing for fat at −440 Hz, with RF on 2 µs. */
export const waterFlyback = () => parsePulse(fixtureJson('designed-gradient/water-flyback'));
