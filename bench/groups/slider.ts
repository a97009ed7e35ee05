// From a changed request to the parsed answer with its curves: HTTP, the API, a worker and back. Drawing is extra.
import assert from 'node:assert/strict';
import { eventsOf, launchApp, temporaryFolder } from '../../scripts/support/launch.ts';
import type { DesignEvent } from '../../src/main/api/wire.ts';
import { medianMs, quantile, timesMs, type Row } from '../harness.ts';

const STEPS = 60;

export default async function* slider(): AsyncIterable<Row> {
  const app = await launchApp({ SLFRANK_DATA_DIR: temporaryFolder() });
  const redesign = async (step: number, preview = true): Promise<void> => {
    const request = { type: 'excitation', timeBandwidth: 6.5 + 0.05 * step, samples: 64 };
    const events = await eventsOf<DesignEvent>(await app.post('api/design?job=slider', { request, preview }));
    const last = events.at(-1);
    assert.ok(last?.type === 'done' && last.result.pulse.report.limitsMet);
  };
  const row = (name: string, value: number, atMost?: number): Row => ({ name, value, unit: 'ms', atMost });
  try {
    yield row('First preview after launch, 64 samples', await medianMs(1, () => redesign(0)));
    const dragging = await timesMs(STEPS, (step) => redesign(step));
    yield row('Preview during the first drag of TBW, median', quantile(dragging, 0.5), 16);
    yield row('Preview during the first drag of TBW, slowest', quantile(dragging, 1), 200);
    // The engine goes on optimising for the first hundred designs or so.
    const later = await medianMs(3 * STEPS, (step) => redesign(step % STEPS));
    yield row('Preview during the next three drags, median', later, 16);
    yield row('Preview and 1,000-point waveform, median', await medianMs(9, (step) => redesign(step, false)), 500);
  } finally {
    await app.stop();
  }
}
