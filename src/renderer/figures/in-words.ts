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

/** The solver's messages name fields as files and flags do. This gives them the form's labels and units. */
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
    });
  return worded.replace(/(^|\. )([a-z])/g, (_, before: string, letter: string) => before + letter.toUpperCase());
}
