import { InputError, type Fix } from '../solver/model/errors.ts';

/** An error as plain data, fit to cross a thread or the API. */
export interface Problem {
  kind: 'input' | 'cancelled' | 'internal';
  message: string;
  field?: string;
  fix?: Fix;
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

export function toProblem(error: unknown): Problem {
  if (error instanceof InputError) return { kind: 'input', message: error.message, field: error.field, fix: error.fix };
  const message = error instanceof Error ? error.message : String(error);
  return { kind: error instanceof Cancelled ? 'cancelled' : 'internal', message };
}

export function fromProblem({ kind, message, field, fix }: Problem): Error {
  if (kind === 'input') return new InputError(message, { field, fix });
  return kind === 'cancelled' ? new Cancelled() : new Error(message);
}

/** The code of a system or SQLite error, such as `ENOENT`; empty for any other. */
export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
