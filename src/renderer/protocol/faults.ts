import type { Problem } from '../../main/api/wire.ts';
import { capitalised } from '../figures/words.ts';

/** A refusal as it reads under its own field, which it then need not name. */
export function faultInWords({ message, field }: Problem): string {
  return capitalised(message.replace(`The protocol, ${field}: `, ''));
}
