import type { ConvergenceStep, ProgressListener } from '../model/pulse.ts';

interface Log {
  convergence: ConvergenceStep[];
  onProgress?: ProgressListener;
}

export type StepListener = (step: Pick<ConvergenceStep, 'gap' | 'violation'>) => void;

const LABELS = {
  relaxation: 'Solving the relaxation',
  'hard pulses': 'Designing hard pulses',
  joint: 'Designing RF and gradient',
  waveform: 'Fitting the waveform',
};
/** A search takes thousands of steps; the report keeps the last ones. */
const KEPT_STEPS = 300;

/** Records each step, and reports progress by how many of the five digits of the gap have closed. */
export function stepListener({ convergence, onProgress }: Log, stage: ConvergenceStep['stage']): StepListener {
  let fraction = 0;
  return (step) => {
    if (convergence.length === KEPT_STEPS) convergence.shift();
    convergence.push({ stage, iteration: (convergence.at(-1)?.iteration ?? 0) + 1, ...step });
    fraction = Math.max(fraction, Math.min(1, -Math.log10(step.gap) / 5));
    onProgress?.({ stage: LABELS[stage], fraction });
  };
}
