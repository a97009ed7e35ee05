import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Library } from '../../../src/main/library/library.ts';
import { withCurrentFigures } from '../../../src/solver/analysis/corrections.ts';

export const fixture = (name: string) => fileURLToPath(new URL(`../../fixtures/version-1/${name}`, import.meta.url));

export const PULSE = JSON.parse(readFileSync(fixture('pulse.json'), 'utf8'));

export const CURRENT = withCurrentFigures(PULSE);

/** The fixture under another id, with some figures changed. */
export const variant = (number: number, report = {}) => ({
  ...CURRENT,
  id: number.toString(16).padStart(16, '0'),
  report: { ...CURRENT.report, ...report },
});

export function inLibrary(folder: string, work) {
  const library = new Library(folder);
  try {
    return work(library);
  } finally {
    library.close();
  }
}
