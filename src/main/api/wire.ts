// The types that cross the API, for the renderer.
import type { Pulse } from '../../solver/model/pulse.ts';
import type { DrawnPulse, JobEvent } from '../jobs/messages.ts';
import type { Problem } from '../problem.ts';

export type { DrawnPulse, JobEvent, Problem };

export type DesignEvent = JobEvent<DrawnPulse>;

/** One value of a sweep: its pulse, or why there is none. Points arrive in any order. */
export interface SweepPoint {
  type: 'point';
  index: number;
  value: number;
  pulse?: Pulse;
  problem?: Problem;
}

export type SweepEvent = JobEvent<null> | SweepPoint;
