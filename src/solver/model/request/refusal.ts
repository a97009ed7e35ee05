import { InputError, type Changes, type Fix } from '../errors.ts';

/** A fix whose label spells out its changes, such as "Set timeBandwidth to 2.5". */
export function fixOf(changes: Changes): Fix {
  const steps = Object.entries(changes).map(([name, value]) =>
    value === null ? `remove ${name}` : `set ${name} to ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const label = steps.join(' and ');
  return { label: label[0].toUpperCase() + label.slice(1), changes };
}

export function refuse(field: string, cause: string, changes: Changes): never {
  const fix = fixOf(changes);
  throw new InputError(`${cause} ${fix.label}.`, { field, fix });
}
