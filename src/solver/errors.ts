import type { RequestInput } from './request/schema.ts';

/** A change to a request that removes a problem. An `undefined` value clears its field. */
export interface Fix {
  label: string;
  changes: Partial<RequestInput>;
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
