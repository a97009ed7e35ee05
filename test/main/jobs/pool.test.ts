import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pool } from '../../../src/main/jobs/pool.ts';
import { Cancelled } from '../../../src/main/problem.ts';
import { InputError } from '../../../src/solver/model/errors.ts';

const workerFile = fileURLToPath(new URL('test-worker.ts', import.meta.url));
const until = (check) => vi.waitFor(check, { timeout: 30_000 });

let pool, gate;
beforeEach(() => {
  pool = new Pool({ size: 2, workerFile });
  gate = new Int32Array(new SharedArrayBuffer(4));
});
afterEach(() => pool.close());

/** Starts a job and cancels it at its first sign of life. */
function cancelOnceRunning(kind) {
  const controller = new AbortController();
  return pool.run(kind, gate, { signal: controller.signal, onProgress: () => controller.abort() });
}

test('a refusal crosses the thread with its field and fix', async () => {
  const error = await pool.run('refuse').catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ field: 'durationMs', fix: { changes: { durationMs: 2 } } });
});

test('a cancelled job hands its warm thread to the next', async () => {
  const first = await pool.run('thread');
  await expect(cancelOnceRunning('wait')).rejects.toThrow(Cancelled);
  expect(await pool.run('thread')).toBe(first);
});

test('a job that ignores cancellation loses its thread', async () => {
  const first = await pool.run('thread');
  await expect(cancelOnceRunning('deaf')).rejects.toThrow(Cancelled);
  expect(await pool.run('thread')).not.toBe(first);
});

test.each(['exit', 'trap'])('after a crash by %s there is a message, and the next job runs', async (kind) => {
  const first = await pool.run('thread');
  await expect(pool.run(kind)).rejects.toThrow(/worker thread crashed/);
  expect(await pool.run('thread')).not.toBe(first);
});

test('a batch fills the pool and no more, and still lets a single job through', async () => {
  const started = new Set();
  const batch = [0, 1, 2, 3].map((job) => pool.run('wait', gate, { batch: true, onProgress: () => started.add(job) }));
  await until(() => expect(started.size).toBe(2));
  const single = await pool.run('thread');
  expect([...started].sort()).toEqual([0, 1]);
  Atomics.store(gate, 0, 1);
  expect((await Promise.all(batch)).slice(0, 2)).not.toContain(single);
});

test('a job cancelled in the queue never starts, and closing cancels the rest', async () => {
  const controller = new AbortController();
  const onProgress = vi.fn();
  const running = Promise.allSettled([0, 1, 2].map(() => pool.run('wait', gate, { batch: true })));
  const queued = pool.run('wait', gate, { batch: true, signal: controller.signal, onProgress });
  controller.abort();
  await expect(queued).rejects.toThrow(Cancelled);
  await pool.close();
  expect((await running).map(({ reason }) => reason.name)).toEqual(['Cancelled', 'Cancelled', 'Cancelled']);
  expect(onProgress).not.toHaveBeenCalled();
});
