import { FIELDS } from '../../solver/request/fields.ts';
import { tidy } from '../numbers.ts';

/** Names that are also plain words, such as "phase", read well as they are. */
const CODE_NAMES = new RegExp(
  `\\b(${Object.keys(FIELDS)
    .filter((name) => /[A-Z]/.test(name))
    .join('|')})\\b`,
  'g',
);
const WITH_VALUE = new RegExp(`${CODE_NAMES.source}( to | is | of )(-?[\\d.]*\\d(?:e-?\\d+)?)`, 'g');

export const isPercentField = (name: string): boolean => name === 'passRipple' || name === 'stopRipple';

const fieldOf = (name: string): (typeof FIELDS)['type'] => FIELDS[name as keyof typeof FIELDS];

const FLAG_IN_BRACKETS = / \(--[a-z][^)]*\)/g;
const SPACE_BEFORE_UNIT = /(?<=\d) (?=(?:%|ms|µs|µT|Hz|mm|mT|T|ppm)(?![a-z]))/g;

/** Drops the command line's flags, and keeps each unit on its number's line. */
export function tidied(message: string): string {
  return message.replace(FLAG_IN_BRACKETS, '').replace(SPACE_BEFORE_UNIT, '\u00a0');
}

/** The engine's messages name fields as files and flags do. This gives them the form's labels and units. */
export function inWords(message: string): string {
  const worded = message
    .replace(WITH_VALUE, (_, name: string, link: string, value: string) => {
      const { unit } = fieldOf(name);
      if (isPercentField(name)) return `${name}${link}${tidy(100 * Number(value))} %`;
      return `${name}${link}${value}${unit === '°' ? unit : unit ? ` ${unit}` : ''}`;
    })
    .replace(CODE_NAMES, (name) => {
      const { label } = fieldOf(name);
      return /^[A-Z][a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label;
    })
    .replace(/\bslfrank(?= (?:method|finds))/g, 'SLfRank');
  return tidied(worded).replace(
    /(^|\. )([a-z])/g,
    (_, before: string, letter: string) => before + letter.toUpperCase(),
  );
}
