// A request becomes a pulse: resolve it, design hard pulses, fit the waveform, and let simulation give the verdict.

import type { HardSolution } from './hard-pulses/solution.ts';
import { solveFrom, type WarmStart } from './hard-pulses/warm-start.ts';
import { isMet, withAdvice } from './pipeline/advice.ts';
import { partnerNote, wideningNote } from './pipeline/notes.ts';
import { withPartnerIsodelay, withPartnerTransition } from './pipeline/partner.ts';
import { draftComparison } from './pipeline/comparison.ts';
import { finish, type Draft } from './pipeline/draft.ts';
import { findShortest, fittingDurationMs } from './pipeline/shortest.ts';
import { draftSlfrank, solveProfile } from './pipeline/slfrank.ts';
import { withVerse } from './pipeline/verse.ts';
import type { Work } from './work.ts';
import type { ProgressListener, Pulse } from './pulse.ts';
import { MET } from './refinement/meet.ts';
import { parseRequest, resolveRequest } from './request/resolve.ts';
import type { RequestInput } from './request/schema.ts';
import type { SearchResult } from './search/tasks.ts';
import { withBandPhases } from './start/band-phases.ts';

export interface DesignOptions {
  /** Stops at the hard pulses. */
  preview?: boolean;
  onProgress?: ProgressListener;
  /** Gets the hard pulses' result before the waveform is fitted. */
  onPreview?: (pulse: Pulse) => void;
  /** The results of `planSearch`'s tasks, in order. Without them the tasks run here, to the same end. */
  searchResults?: SearchResult[];
  /** A similar request's hard pulses. A preview is then quicker, but its last digits depend on them. */
  warmStart?: WarmStart;
}

function designAtDuration(asked: RequestInput, options: DesignOptions, profile?: HardSolution): Pulse {
  const { preview, onProgress, onPreview, searchResults, warmStart } = options;
  const resolved = resolveRequest(asked);
  const partner = asked.refocusedBy && design(asked.refocusedBy, { onProgress, searchResults });
  const work: Work = { convergence: [], onProgress, partner };
  const mayWiden = asked.transitionFraction === undefined;
  const request = withPartnerIsodelay(
    withPartnerTransition(withBandPhases(resolved.request), mayWiden ? partner : undefined),
    partner,
  );

  const solve = (): HardSolution =>
    (preview && warmStart && solveFrom(request, warmStart, work)) ||
    solveProfile(request, mayWiden, work, partner ? undefined : searchResults);
  const [hard, addWaveform] =
    request.method === 'slfrank'
      ? draftSlfrank(request, profile ?? solve(), mayWiden, work)
      : draftComparison(request, asked.transitionFraction, work);
  const toPulse = (draft: Draft): Pulse => {
    const notes = [
      ...resolved.notes,
      ...wideningNote(request.transitionFraction, draft.request.transitionFraction),
      ...partnerNote(request, partner),
      ...draft.notes,
    ];
    return finish({ ...draft, notes }, asked, work);
  };
  if (preview) return toPulse(hard);
  onPreview?.(toPulse(hard));
  return toPulse(request.verse ? withVerse(addWaveform(), work) : addWaveform());
}

function designShortest(asked: RequestInput, options: DesignOptions): Pulse {
  const request = withBandPhases(resolveRequest(asked).request);
  const work: Work = { convergence: [], onProgress: options.onProgress };
  // A slice's shape does not depend on its duration, so one profile serves every try. A table's does.
  const isScalable = request.method === 'slfrank' && !request.profile && request.offsetHz === 0;
  const profile = isScalable
    ? solveProfile(request, asked.transitionFraction === undefined, work, options.searchResults)
    : undefined;
  // No duration repairs a profile that misses its ripples.
  if (profile && profile.excess > MET)
    return {
      ...designAtDuration({ ...asked, shortest: undefined, gradientLimitMtPerM: undefined }, options, profile),
      asked,
    };
  const guessMs = profile ? fittingDurationMs(request, profile) : request.durationMs;
  const onProgress: ProgressListener = () => options.onProgress?.({ stage: 'Finding the shortest duration' });
  const pulse = findShortest(request, guessMs, (durationMs) =>
    designAtDuration({ ...asked, shortest: undefined, durationMs }, { preview: options.preview, onProgress }, profile),
  );
  const notes = isMet(pulse)
    ? [`${pulse.request.durationMs} ms is the shortest duration found within the limits.`]
    : [];
  const convergence = [...work.convergence, ...pulse.report.convergence].map((step, k) => ({
    ...step,
    iteration: k + 1,
  }));
  return { ...pulse, asked, report: { ...pulse.report, notes: [...notes, ...pulse.report.notes], convergence } };
}

function designAsAsked(asked: RequestInput, options: DesignOptions): Pulse {
  return asked.shortest && !asked.verse ? designShortest(asked, options) : designAtDuration(asked, options);
}

/**
 * The same request always gives the same pulse. Throws an InputError for a request that cannot work; one that is
 * tried and missed returns its closest pulse, with the cause in `report.notes` and a working change in `report.fix`.
 */
export function design(input: RequestInput, options: DesignOptions = {}): Pulse {
  const asked = parseRequest(input);
  const pulse = designAsAsked(asked, options);
  if (isMet(pulse) || pulse.request.method !== 'slfrank') return pulse;
  const onProgress: ProgressListener = () => options.onProgress?.({ stage: 'Looking for a change that works' });
  return withAdvice(pulse, asked, (changed) => designAsAsked(changed, { preview: options.preview, onProgress }));
}
