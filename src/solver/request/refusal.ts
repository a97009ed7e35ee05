import { InputError, type Fix } from '../errors.ts';
import type { RequestInput } from './schema.ts';

/** A fix whose label spells out its changes, such as "Set timeBandwidth to 2.5". */
export function fixOf(changes: Partial<RequestInput>): Fix {
  const steps = Object.entries(changes).map(([name, value]) =>
    value === undefined
      ? `remove ${name}`
      : `set ${name} to ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const label = steps.join(' and ');
  return { label: label[0].toUpperCase() + label.slice(1), changes };
}

export function refuse(field: string, cause: string, changes: Partial<RequestInput>): never {
  const fix = fixOf(changes);
  throw new InputError(`${cause} ${fix.label}.`, { field, fix });
}
