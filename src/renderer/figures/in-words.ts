// The engine's messages name fields as files and flags do. This gives them the form's labels and units.
import type { Fix } from '../../solver/model/errors.ts';
import { FIELDS, type Field } from '../../solver/model/request/fields.ts';
import { scaled, withUnit } from '../numbers.ts';
import { capitalised, optionsFrom } from './words.ts';

/** Names that are also plain words, such as "phase", read well as they are. */
const CODE_NAMES = new RegExp(
  `\\b(${Object.keys(FIELDS)
    .filter((name) => /[A-Z]/.test(name))
    .join('|')})\\b`,
  'g',
);
const WITH_VALUE = new RegExp(`${CODE_NAMES.source}( to | is | of )(-?[\\d.]*\\d(?:e-?\\d+)?)`, 'g');
const FLAG_IN_BRACKETS = / \(--[a-z][^)]*\)/g;
const SPACE_BEFORE_UNIT = /(?<=\d) (?=(?:%|ms|µs|µT|Hz|mm|mT|T|ppm)(?![a-z]))/g;
/** A label that only spells out its changes. */
const SPELLED_OUT = /^(Set |Remove |Use [-\d.e]+$)/;

const PERCENT_FIELDS = ['passRipple', 'stopRipple', 'widthTolerance', 'stimulationLimit'] as const;
export type PercentField = (typeof PERCENT_FIELDS)[number];

/** A request holds these as fractions, and the app shows them in percent. */
export function isPercentField(name: string): name is PercentField {
  return PERCENT_FIELDS.some((field) => field === name);
}

const fieldOf = (name: string): Field => FIELDS[name as keyof typeof FIELDS];

function labelOf(name: string): string {
  const { label } = fieldOf(name);
  return /^[A-Z][a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label;
}

function quantityOf(name: string, value: number): string {
  return isPercentField(name) ? withUnit(`${scaled(value, 100)}`, '%') : withUnit(`${value}`, fieldOf(name).unit);
}

/** Drops the command line's flags, and keeps each unit on its number's line. */
export function tidied(message: string): string {
  return message.replace(FLAG_IN_BRACKETS, '').replace(SPACE_BEFORE_UNIT, '\u00a0').replaceAll(' °', '°');
}

export function inWords(message: string): string {
  const worded = message
    .replace(WITH_VALUE, (_, name: string, link: string, value: string) => name + link + quantityOf(name, +value))
    .replace(CODE_NAMES, labelOf)
    .replace(/^samples is/, 'the number of hard pulses is')
    .replace(/\bslfrank(?= (?:method|finds))/g, 'SLfRank');
  return tidied(worded).replace(
    /(^|\. )([a-z])/g,
    (_, before: string, letter: string) => before + letter.toUpperCase(),
  );
}

function changeInWords([name, value]: [string, unknown]): string {
  const label = labelOf(name);
  if (value === null || value === undefined) return `clear ${label}`;
  if (typeof value === 'number') return `set ${label} to ${quantityOf(name, value)}`;
  if (typeof value === 'string') return `set ${label} to ${optionsFrom([value])[0].label}`;
  if (typeof value === 'boolean') return `switch ${value ? 'on' : 'off'} ${label}`;
  return name === 'b1Range' ? `set ${label} to ${Object.values(value).join('–')}` : `correct “${fieldOf(name).label}”`;
}

export function fixInWords({ label, changes }: Fix): string {
  const entries = Object.entries(changes);
  // A pulse file from elsewhere may name fields that this release lacks.
  const isKnown = entries.every(([name]) => Object.hasOwn(FIELDS, name));
  return isKnown && SPELLED_OUT.test(label) ? capitalised(entries.map(changeInWords).join(' and ')) : inWords(label);
}

/** A message less the sentence that spells out its fix, for where the fix is on a button. */
export function withoutFix(message: string, fix: Fix | undefined): string {
  const endings = fix ? ['.', ', for example.', ': that works.'].map((ending) => fix.label + ending) : [];
  const ending = endings.find((text) => message.endsWith(text)) ?? '';
  return message.slice(0, message.length - ending.length).trim();
}
