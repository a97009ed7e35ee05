import type { ConvergenceStep } from '../../solver/model/pulse.ts';
import type { Plot, Series } from '../charts/plot.ts';
import { capitalised } from '../figures/words.ts';
import type { Trace } from '../state/named-pulse.ts';

const STAGES: ConvergenceStep['stage'][] = ['relaxation', 'hard pulses', 'waveform', 'joint'];
const MEASURES = {
  gap: { title: 'Convergence of the cost', label: 'Relative gap or change' },
  violation: { title: 'Convergence to the limits', label: 'Worst excess / limit' },
};
/** A logarithmic axis has no zero. */
const FLOOR = 1e-10;

/** One pulse has a curve for each stage; several have one each. */
export function convergencePlot(traces: Trace[], measure: keyof typeof MEASURES): Plot {
  const curve = (steps: ConvergenceStep[], label: string, style: number, stage?: string): Series => ({
    label,
    style,
    shape: 'line with markers',
    x: steps.map((_, index) => index + 1),
    y: steps.map((step) => ((stage ?? step.stage) === step.stage ? Math.max(step[measure], FLOOR) : NaN)),
  });
  const series = traces.flatMap(({ name, style, pulse: { report } }) =>
    traces.length > 1
      ? curve(report.convergence, name, style)
      : STAGES.map((stage, index) => curve(report.convergence, capitalised(stage), index, stage)),
  );
  const { title, label } = MEASURES[measure];
  return {
    title,
    x: { label: 'Solver step' },
    y: { label, logarithmic: true },
    series: series.filter(({ y }) => traces.length > 1 || Array.from(y).some(Number.isFinite)),
  };
}
