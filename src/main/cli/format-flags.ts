// Flags from the option tables of the formats.
import { Option, type Command } from 'commander';
import type { FormatOption, OptionValues } from '../../formats/options.ts';
import { FORMATS } from '../../formats/table.ts';
import { flagOf, parseNumber } from './options.ts';

export const ALL_OPTIONS = FORMATS.flatMap((format) => format.options);

/** Defaults stay with the table, so that only what the user typed is passed on. */
export function addFlag(command: Command, option: FormatOption, scope = ''): void {
  const flag = flagOf(option.key);
  if (option.kind === 'switch') {
    command.option(flag, `${scope}${option.help}`).option(`--no-${flag.slice(2)}`, `The opposite of ${flag}.`);
    return;
  }
  const facts = [
    ...(option.kind === 'choice' ? [option.choices.map(({ value }) => value).join(', ')] : []),
    ...(option.kind === 'number' && option.unit ? [option.unit] : []),
    ...(option.default === undefined ? [] : [`default ${option.default}`]),
  ];
  const help = `${scope}${option.help}${facts.length > 0 ? ` (${facts.join('; ')})` : ''}`;
  const added = new Option(`${flag} <${option.kind}>`, help);
  command.addOption(option.kind === 'number' ? added.argParser(parseNumber) : added);
}

/** One flag for each option of any format. */
export function addFormatFlags(command: Command): void {
  for (const key of new Set(ALL_OPTIONS.map((option) => option.key))) {
    const owners = FORMATS.filter((format) => format.options.some((option) => option.key === key));
    const [option] = ALL_OPTIONS.filter((each) => each.key === key);
    addFlag(command, option, owners.length < FORMATS.length ? `${owners.map(({ id }) => id).join(', ')}: ` : '');
  }
}

/** The values that belong to a table, without the command's own flags. */
export function valuesFor(table: FormatOption[], flags: object): OptionValues {
  return Object.fromEntries(Object.entries(flags).filter(([key]) => table.some((option) => option.key === key)));
}
