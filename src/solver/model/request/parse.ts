import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { FIELDS, type Field } from './fields.ts';
import { requestSchema, type RequestInput } from './schema.ts';

const FIELD_NAMES = Object.keys(FIELDS) as (keyof RequestInput)[];
const ALIASES: Record<string, string> = { tbw: 'timeBandwidth', tb: 'timeBandwidth', n: 'samples' };

function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

function letterPairs(word: string): string[] {
  const plain = `^${word.toLowerCase().replace(/[^a-z0-9]/g, '')}`;
  return Array.from(plain.slice(1), (letter, k) => plain[k] + letter);
}

/** The field that shares most letter pairs with `name`, if it shares enough. */
function nearestField(name: string): string | undefined {
  if (Object.hasOwn(ALIASES, name.toLowerCase())) return ALIASES[name.toLowerCase()];
  const pairs = letterPairs(name.slice(0, 60));
  const scored = FIELD_NAMES.map((field) => {
    const own = letterPairs(field);
    return { field, score: (2 * own.filter((pair) => pairs.includes(pair)).length) / (own.length + pairs.length) };
  }).sort((first, second) => second.score - first.score);
  return scored[0].score >= 0.45 ? scored[0].field : undefined;
}

function unknownField(name: string, parent: string, field: Field | undefined): InputError {
  if (field)
    return new InputError(`${parent} has no field ${shown(name)}. It looks like this: ${field.example}.`, {
      field: parent,
    });
  const nearest = nearestField(name);
  const advice = nearest ? `Did you mean "${nearest}"?` : `Remove it. The fields are: ${FIELD_NAMES.join(', ')}.`;
  return new InputError(`Unknown field ${shown(name)}. ${advice}`, { field: name });
}

function outOfRange(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, name: string, field: Field): InputError {
  const [side, bound] = issue.code === 'too_big' ? ['most', Number(issue.maximum)] : ['least', Number(issue.minimum)];
  if (issue.origin !== 'number') {
    return new InputError(`${name} must have at ${side} ${bound} entries, as in ${field.example}.`, { field: name });
  }
  const typed = Number(issue.input);
  const isPercent = /ripple$/i.test(name) && typed > bound && typed / 100 <= bound && side === 'most';
  const usual = typed <= 0 && bound > 0 && field.kind !== 'structure' ? Number(field.example) : bound;
  const value = isPercent ? typed / 100 : usual;
  const advice = isPercent ? `It is a fraction: for ${typed} % use ${value}.` : `Use ${value}, for example.`;
  const fix = issue.path.length === 1 ? { label: `Use ${value}`, changes: { [name]: value } } : undefined;
  const unit = field.unit ? ` ${field.unit}` : '';
  return new InputError(`${name} is ${typed}, but must be at ${side} ${bound}${unit}. ${advice}`, { field: name, fix });
}

function explain(issue: z.core.$ZodIssue): InputError {
  const name = issue.path.join('.');
  const field: Field | undefined = FIELDS[issue.path[0] as keyof RequestInput];
  if (issue.code === 'unrecognized_keys') return unknownField(issue.keys[0], name, field);
  if (!field) return new InputError('A request is a JSON object, such as {"type": "excitation", "timeBandwidth": 8}.');
  if (issue.code === 'too_big' || issue.code === 'too_small') return outOfRange(issue, name, field);
  const found = issue.input === undefined ? 'is missing' : `is ${shown(issue.input)}`;
  if (issue.code === 'invalid_value') {
    return new InputError(`${name} ${found}. Use one of: ${issue.values.join(', ')}.`, { field: name });
  }
  const expected = { number: 'a number', integer: 'a whole number', boolean: 'true or false' }[field.kind as string];
  const advice = expected
    ? `It must be ${expected}, such as ${field.example}`
    : `${String(issue.path[0])} looks like this: ${field.example}`;
  return new InputError(`${name} ${found}. ${advice}.`, { field: name });
}

/** Checks each field on its own. A null counts as unset. */
export function parseRequest(json: unknown): RequestInput {
  const isRecord = typeof json === 'object' && json !== null && !Array.isArray(json);
  const given = isRecord ? Object.fromEntries(Object.entries(json).filter(([, value]) => value != null)) : json;
  const result = requestSchema.safeParse(given, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  throw explain(issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0]);
}
