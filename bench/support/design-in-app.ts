import assert from 'node:assert/strict';
import type { RunningApp } from '../../scripts/support/launch.ts';
import { postDesign } from '../../scripts/support/post-design.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';

/** It must meet its limits, or its time would mean nothing. */
export async function designInApp(app: RunningApp, order: object): Promise<Pulse> {
  const pulse = await postDesign(app, order);
  assert.ok(pulse.report.limitsMet);
  return pulse;
}
