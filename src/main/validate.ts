import type { z } from 'zod';
import { InputError } from '../solver/model/errors.ts';

/** The first thing that a schema found wrong, as a refusal that names the field. */
export function refusalOf({ issues: [issue] }: z.core.$ZodError): InputError {
  const field = issue.path.join('.') || undefined;
  return new InputError(field ? `${field}: ${issue.message}.` : `${issue.message}.`, { field });
}

export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (!result.success) throw refusalOf(result.error);
  return result.data;
}
