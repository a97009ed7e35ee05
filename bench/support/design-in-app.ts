import assert from 'node:assert/strict';
import { eventsOf, type RunningApp } from '../../scripts/support/launch.ts';
import type { DesignEvent } from '../../src/main/api/wire.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';

/** Posts a design as the renderer does. It must meet its limits, or its time would mean nothing. */
export async function designInApp(app: RunningApp, order: object): Promise<Pulse> {
  const last = (await eventsOf<DesignEvent>(await app.post('api/design', order))).at(-1);
  assert.ok(last?.type === 'done' && last.result.pulse.report.limitsMet);
  return last.result.pulse;
}
