import type { Problem } from '../../main/api/wire.ts';
import { InputError } from '../../solver/model/errors.ts';
import { ProblemError } from './client.ts';

/** A failure as the interface shows it, whether it arose here or behind the API. */
export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  if (error instanceof InputError) return { kind: 'input', message: error.message, field: error.field, fix: error.fix };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}
