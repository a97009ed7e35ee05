import { InvalidArgumentError } from 'commander';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `peakLimitUt` → `--peak-limit-ut`; commander turns the flag back into the key. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The flags that make these changes to a request. */
export function flagsFor(changes: object): string {
  return Object.entries(changes)
    .map(([key, value]: [string, unknown]) => {
      if (value === null || value === undefined || value === false) return `(leave out ${flagOf(key)})`;
      if (value === true) return flagOf(key);
      return `${flagOf(key)} ${typeof value === 'object' ? `'${JSON.stringify(value)}'` : String(value)}`;
    })
    .join(' ');
}

const plain = (text: string): string => text.trim().replace('−', '-');

/** Unlike `Number`, it takes no empty text, and it accepts a typeset minus sign. */
export const isNumber = (text: string): boolean => NUMBER.test(plain(text));

/** An option's parser. */
export function parseNumber(text: string): number {
  if (isNumber(text)) return Number(plain(text));
  if (text.endsWith('%')) throw new InvalidArgumentError('Give a fraction: 1 % is 0.01.');
  const advice = /^-?\d+,\d+$/.test(text) ? 'with a decimal point and no comma' : 'without a unit, such as 3.2';
  throw new InvalidArgumentError(`Give a number ${advice}.`);
}

export function integerBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = NUMBER.test(text) ? Number(text) : NaN;
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** The parser of an option that may be given several times. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** The closing part of a command's help: `addHelpText('after', examples(...))`. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
