import { methodName } from '../figures/words.ts';
import { comparison } from '../state/comparison.svelte.ts';
import type { NamedPulse } from '../state/named-pulse.ts';
import { usualBaseline } from './baselines.ts';

/** Adds a pulse and its usual baseline. Alone with that, an unsaved design is best known by its method. */
export function compareWithClassic(subject: NamedPulse): Promise<void> {
  const { pulse, entryId } = subject;
  const keepsName = entryId !== undefined || pulse.source !== undefined || comparison.entries.length > 0;
  return comparison.add([keepsName ? subject : { ...subject, name: methodName(pulse) }], usualBaseline(pulse));
}
