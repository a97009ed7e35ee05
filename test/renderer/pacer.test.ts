import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Pacer } from '../../src/renderer/state/pacer.ts';

/** Drags for `edits` frames against a solver whose jobs take `jobMs`, and lists the jobs that started. */
async function drag(edits: number, jobMs: number, then = (pacer: Pacer) => void pacer) {
  const started: { preview: boolean; edit: number }[] = [];
  let edit = 0;
  const pacer = new Pacer((preview) => {
    started.push({ preview, edit });
    return new Promise((resolve) => setTimeout(resolve, jobMs));
  });
  while (edit < edits) {
    edit++;
    pacer.edited();
    await vi.advanceTimersByTimeAsync(16);
  }
  then(pacer);
  await vi.advanceTimersByTimeAsync(2000);
  return started;
}

describe('the pacing of live designs', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  it('designs a lone edit once, in full', async () => {
    expect(await drag(1, 50)).toEqual([{ preview: false, edit: 1 }]);
  });

  it('lets previews finish during a drag, previews the last value, then designs it in full', async () => {
    const started = await drag(30, 50);
    expect(started.length).toBeLessThan(14);
    expect(started.slice(-2)).toEqual([
      { preview: true, edit: 30 },
      { preview: false, edit: 30 },
    ]);
  });

  it('starts nothing after a stop', async () => {
    expect((await drag(3, 50, (pacer) => pacer.stop())).map(({ edit }) => edit)).toEqual([1, 2]);
  });
});
