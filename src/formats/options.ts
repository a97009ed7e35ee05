import { InputError } from '../solver/model/errors.ts';

export type OptionValue = string | number | boolean;
export type OptionValues = Record<string, OptionValue | undefined>;

/** An option as data, from which the command line makes a flag and the app a control. */
export type FormatOption = {
  key: string;
  label: string;
  help: string;
  /** Seldom needed: the app folds it away. */
  advanced?: boolean;
} & (
  | { kind: 'switch'; default?: boolean }
  | { kind: 'choice'; choices: { value: string; label: string }[]; default?: string }
  | { kind: 'number'; unit: string; min: number; max: number; default?: number }
  | { kind: 'text'; default?: string }
);

export function choices(labels: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

function basicOptions(conjugate: boolean): FormatOption[] {
  return [
    {
      key: 'conjugate',
      label: 'Conjugate phase',
      help: 'Negates the phase, which mirrors an off-centre band. Settle it once for each scanner, on a phantom.',
      kind: 'switch',
      default: conjugate,
    },
    {
      key: 'dwellUs',
      label: 'Dwell',
      help: "Refits the waveform to this dwell. Empty keeps the pulse's own where the format allows it.",
      kind: 'number',
      unit: 'µs',
      min: 0.1,
      max: 1000,
    },
    {
      key: 'slewRate',
      label: 'Slew rate',
      help: 'Of the ramps and the rephaser. Empty takes 100, or less for the scanner, the pulse or the nerves.',
      kind: 'number',
      unit: 'T/m/s',
      min: 1,
      max: 1e5,
      advanced: true,
    },
  ];
}

/** The options of a format that holds a pulse's samples and no more. */
export function commonOptions(conjugate: boolean): FormatOption[] {
  return [
    ...basicOptions(conjugate),
    {
      key: 'ramps',
      label: 'Gradient ramps',
      help: 'Adds silent samples in which a varying gradient rises from rest and falls back. On by default.',
      kind: 'switch',
      default: true,
      advanced: true,
    },
  ];
}

/** The options of a format that holds a piece of a sequence. */
export function moduleOptions(): FormatOption[] {
  return [
    ...basicOptions(true),
    {
      key: 'gradient',
      label: 'Slice gradient',
      help: 'Automatic writes one only for a slice-selective pulse.',
      kind: 'choice',
      choices: choices({ auto: 'Automatic', slice: 'With ramps and rephaser', none: 'None: select by frequency' }),
      default: 'auto',
    },
  ];
}

function expectation(option: FormatOption, value: OptionValue): string | undefined {
  switch (option.kind) {
    case 'switch':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'text':
      return typeof value === 'string' ? undefined : 'text';
    case 'number':
      return typeof value === 'number' && value >= option.min && value <= option.max
        ? undefined
        : `a number from ${option.min} to ${option.max} ${option.unit}`.trim();
    case 'choice': {
      const values = option.choices.map((choice) => choice.value);
      return values.includes(String(value)) ? undefined : `one of ${values.join(', ')}`;
    }
  }
}

/** Checks the values given against their table, and fills in the defaults. */
export function resolveOptions(table: FormatOption[], given: OptionValues, owner: string): OptionValues {
  const keys = table.map((option) => option.key);
  const unknown = Object.keys(given).find((key) => given[key] !== undefined && !keys.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`${owner} has no option "${unknown}". Its options are ${keys.join(', ')}.`, {
      field: unknown,
    });
  }
  const resolved: OptionValues = {};
  for (const option of table) {
    const value = given[option.key] ?? option.default;
    if (value === undefined) continue;
    const expected = expectation(option, value);
    if (expected) throw new InputError(`${option.label} must be ${expected}, not ${value}.`, { field: option.key });
    resolved[option.key] = option.kind === 'choice' ? String(value) : value;
  }
  return resolved;
}
