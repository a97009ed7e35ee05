import type { DesignEvent } from '../../src/main/api/wire.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';
import { eventsOf, type RunningApp } from './launch.ts';

/** Posts a design as the renderer does. Its pulse may have missed its limits. */
export async function postDesign(app: RunningApp, order: object): Promise<Pulse> {
  const last = (await eventsOf<DesignEvent>(await app.post('api/design', order))).at(-1);
  if (last?.type !== 'done') throw new Error(`The design failed: ${JSON.stringify(last)}`);
  return last.result.pulse;
}
