// A long design as stages of independent tasks. One thread or many may run them, to the same end.
import { isMet } from '../analysis/verdict.ts';
import type { Progress, Pulse } from '../model/pulse.ts';
import type { RequestInput } from '../model/request/schema.ts';
import type { JointResult, JointTask } from './joint/tasks.ts';

export type StageTask = JointTask;
export type StageResult = JointResult;

export interface Stage {
  label: string;
  tasks: StageTask[];
  /** Of the whole design's work. */
  share: number;
  /** It tries another request, for the sake of advice, so its pulses are not the user's. */
  isTrial?: boolean;
}

/** Takes each stage's results, in the order of its tasks. It does little work itself. */
export type Stages = Generator<Stage, Pulse, StageResult[]>;

export interface StagedMethod {
  /** Ends with the pulse, judged and, if it missed, with advice. */
  stages: (asked: RequestInput, preview?: boolean) => Stages;
  /** Tells `onShare` how much of the task is done. */
  run: (task: StageTask, onShare: (share: number) => void) => StageResult;
}

/** A valid pulse beats a miss. Then the shorter or the weaker wins, as was asked; of two misses, the nearer. */
export function isBetter(pulse: Pulse, other: Pulse): boolean {
  if (isMet(pulse) !== isMet(other)) return isMet(pulse);
  const sizeOf = ({ request, report }: Pulse): number => {
    if (!isMet(pulse)) return Math.max(report.passRipple / request.passRipple, report.stopRipple / request.stopRipple);
    return request.shortest ? report.durationMs : report.energyUt2Ms;
  };
  return sizeOf(pulse) < sizeOf(other);
}

/** What a runner of stages tells the user: progress, and the best valid pulse so far. */
export class StageWatch {
  best?: Pulse;
  #done = 0;
  #stage?: Stage;
  #shares: number[] = [];

  begin(stage: Stage): void {
    this.#done += this.#stage?.share ?? 0;
    this.#stage = stage;
    this.#shares = stage.tasks.map(() => 0);
  }

  advance(task: number, share: number): Progress {
    const { label, isTrial, share: whole } = this.#stage as Stage;
    this.#shares[task] = share;
    const mean = this.#shares.reduce((total, each) => total + each) / this.#shares.length;
    return isTrial ? { stage: label } : { stage: label, fraction: Math.min(1, this.#done + whole * mean) };
  }

  /** Returns the result's pulse if it is the new best. */
  consider({ pulse }: StageResult): Pulse | undefined {
    if (this.#stage?.isTrial || !pulse || !isMet(pulse) || (this.best && !isBetter(pulse, this.best))) return undefined;
    return (this.best = pulse);
  }
}
