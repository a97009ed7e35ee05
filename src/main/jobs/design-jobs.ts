import { design, matchPulse, pulseCurves, runSearchTask } from '../../solver/index.ts';
import type { DesignOptions, Pulse, RequestInput, SearchTask } from '../../solver/index.ts';
import { runStageTask } from '../../solver/design.ts';
import type { StageTask } from '../../solver/methods/stages.ts';
import type { DrawnPulse, JobTable } from './messages.ts';
import { onPulse } from './on-pulse.ts';

interface DesignOrder extends Pick<DesignOptions, 'preview' | 'searchResults' | 'warmStart' | 'refocusing'> {
  request: RequestInput;
}

const drawn = (pulse: Pulse): DrawnPulse => ({ pulse, curves: pulseCurves(pulse) });

export const DESIGN_JOBS = {
  search: (task: SearchTask, { onProgress }) => runSearchTask(task, onProgress),
  stageTask: (task: StageTask, { onProgress }) => runStageTask(task, (fraction) => onProgress({ stage: '', fraction })),
  design: ({ request, ...options }: DesignOrder, { onProgress }) => design(request, { ...options, onProgress }),
  designAndDraw: ({ request, ...options }: DesignOrder, { onProgress, onPreview }) =>
    drawn(design(request, { ...options, onProgress, onPreview: (pulse) => onPreview(drawn(pulse)) })),
  matchPulse: onPulse(matchPulse),
} satisfies JobTable;
