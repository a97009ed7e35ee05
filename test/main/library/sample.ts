import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const fixture = (name: string) => fileURLToPath(new URL(`../../fixtures/version-1/${name}`, import.meta.url));

export const PULSE = JSON.parse(readFileSync(fixture('pulse.json'), 'utf8'));

/** The fixture under another id, with some figures changed. */
export const variant = (number: number, report = {}) => ({
  ...PULSE,
  id: number.toString(16).padStart(16, '0'),
  report: { ...PULSE.report, ...report },
});
