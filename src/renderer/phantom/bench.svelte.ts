import type { Analysis } from '../../phantom/analysis.ts';
import type { AnalysisOptions, ExperimentOptions } from '../../phantom/options.ts';
import { designPulse } from '../api/calls.ts';
import type { JobContext } from '../api/job.svelte.ts';
import { baselineRequest } from '../compare/baselines.ts';
import { methodName } from '../figures/words.ts';
import { loadEntry, namedPulseOf } from '../library/shelf.svelte.ts';
import type { NamedPulse } from '../state/named-pulse.ts';

/** A choice of pulse is one of these, `compared:` and a pulse's id, or `saved:` and an entry's. */
export const CHOICE = { design: 'design', classic: 'classic', none: 'none' } as const;

export interface LoadedFiles {
  measurement?: File;
  reference?: File;
}

/** What the phantom view is working on. It is kept while other views are open. */
class Bench {
  step = $state<'experiment' | 'measurement'>('experiment');
  choices = $state<[string, string]>([CHOICE.design, CHOICE.none]);
  scan = $state<Pick<ExperimentOptions, 'fovMm' | 'spanHz' | 'points' | 'trMs' | 'dummyShots' | 'pulseqVersion'>>({});
  /** Which of the pair the measurement is of. */
  measured = $state<'0' | '1'>('0');
  /** Data and the result that is kept belong to one pulse, and are put aside when another is chosen. */
  data = $state.raw<{ pulseId: string; files?: LoadedFiles; example?: boolean; kept?: Analysis }>();
  reading = $state<AnalysisOptions>({});
}

export const bench = new Bench();

/** `atHand` holds the pulses that need no loading, by their choices. */
export async function chosenPulses(
  choices: string[],
  atHand: Record<string, NamedPulse | undefined>,
  context: JobContext,
): Promise<NamedPulse[]> {
  const subjects: NamedPulse[] = [];
  for (const choice of choices) {
    if (choice === CHOICE.classic) {
      const { pulse } = await designPulse(baselineRequest(subjects[0].pulse, 'slr'), context);
      subjects.push({ name: methodName(pulse), pulse });
    } else if (choice.startsWith('saved:')) {
      subjects.push(namedPulseOf(await loadEntry(choice.slice('saved:'.length))));
    } else if (choice !== CHOICE.none) {
      const subject = atHand[choice];
      if (!subject) return [];
      subjects.push(subject);
    }
  }
  return subjects;
}
