import { zValidator } from '@hono/zod-validator';
import type { Env, MiddlewareHandler } from 'hono';
import { z } from 'zod';
import { parsePulse } from '../../formats/parse-pulse.ts';
import type { Pulse } from '../../solver/model/pulse.ts';
import { refusalOf } from '../validate.ts';

type Validated<Target extends string, Schema extends z.ZodType> = MiddlewareHandler<
  Env,
  string,
  { in: Record<Target, z.input<Schema>>; out: Record<Target, z.output<Schema>> }
>;

/** Checks a part of the request, and types it for the handler and the client. A fault becomes an `InputError`. */
export function valid<Target extends 'json' | 'query' | 'param', Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
): Validated<Target, Schema> {
  return zValidator(target, schema, (result) => {
    if (!result.success) throw refusalOf(result.error);
  }) as MiddlewareHandler;
}

/** A job that is given a name can be cancelled by it. */
export const jobQuery = valid('query', z.object({ job: z.string().max(100).optional() }));

export const pulseInput = z.custom<Pulse>().transform((json) => parsePulse(json));

/** The formats check their own options. */
export const optionsInput = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional()).optional();

/** Bytes come in as base64, so that the typed client can carry them. */
const fileInput = z
  .strictObject({ name: z.string().max(255), base64: z.string() })
  // Copied, because a small Buffer is a view of a pool that other data shares.
  .transform(({ name, base64 }) => ({ name, bytes: new Uint8Array(Buffer.from(base64, 'base64')) }));

export const filesInput = z.array(fileInput).min(1).max(16);
