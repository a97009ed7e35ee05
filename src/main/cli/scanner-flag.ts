import { existsSync } from 'node:fs';
import examples from '../../../resources/scanners.json' with { type: 'json' };
import { parseJson } from '../../formats/json.ts';
import { InputError } from '../../solver/model/errors.ts';
import { DEFAULT_SCANNER, parseScanner, type ScannerProfile } from '../../solver/model/scanner.ts';
import { readInput } from './files.ts';

const PROFILES: ScannerProfile[] = [DEFAULT_SCANNER, ...examples];

export const SCANNER_HELP =
  "A scanner profile: a JSON file, or the name of one of the app's, such as MR750 or Siemens.";

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\w.]+/g) ?? [];

/** A file, or else the first of the app's profiles whose name has every word given. */
export function readScanner(given: string): ScannerProfile {
  if (existsSync(given) || /\.json$/i.test(given)) return parseScanner(parseJson(readInput(given)));
  const words = wordsOf(given);
  const named = PROFILES.find(({ name }) => words.length > 0 && words.every((word) => wordsOf(name).includes(word)));
  if (named) return named;
  const names = PROFILES.map(({ name }) => name).join('; ');
  throw new InputError(`There is no file or scanner profile "${given}". Give a JSON file, or one of: ${names}.`, {
    field: 'scanner',
  });
}
