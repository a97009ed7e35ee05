import { toProblem } from '../problem.ts';
import { flagsFor } from './options.ts';
import { warn } from './output.ts';

export const EXIT = { done: 0, internal: 1, input: 2, missed: 3, cancelled: 130 } as const;

/** Says what went wrong and what would work, without a stack trace, and returns the exit code. */
export function reportFailure(error: unknown, subject?: string): number {
  const { kind, message, fix } = toProblem(error);
  warn(`slfrank: ${subject ? `${subject}: ` : ''}${message}`);
  if (fix) warn(`Try: ${flagsFor(fix.changes)}`);
  return EXIT[kind];
}
