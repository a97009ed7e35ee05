import type { RequestInput } from './request/schema.ts';

/** New values for a request's fields. A null clears its field. */
export type Changes = { [Name in keyof RequestInput]?: RequestInput[Name] | null };

/** A change to a request that removes a problem. */
export interface Fix {
  label: string;
  changes: Changes;
}

export function applyChanges(request: RequestInput, changes: Changes): RequestInput {
  return Object.fromEntries(
    Object.entries({ ...request, ...changes }).filter(([, value]) => value != null),
  ) as RequestInput;
}

/** Something the user can put right: a request, a file or an option. The message names the cause and a fix. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The request field or option at fault, such as `bands.count`. */
  readonly field?: string;
  readonly fix?: Fix;

  constructor(message: string, details: { field?: string; fix?: Fix } = {}) {
    super(message);
    this.field = details.field;
    this.fix = details.fix;
  }
}
