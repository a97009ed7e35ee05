// A worker whose jobs misbehave on demand, on the real job loop.
import { threadId } from 'node:worker_threads';
import { serveJobs } from '../../../src/main/jobs/serve.ts';
import { InputError } from '../../../src/solver/model/errors.ts';

serveJobs({
  thread: () => threadId,
  refuse: () => {
    throw new InputError('Too short.', { field: 'durationMs', fix: { label: 'Use 2', changes: { durationMs: 2 } } });
  },
  exit: () => process.exit(7),
  trap: () => {
    throw new WebAssembly.RuntimeError('memory access out of bounds');
  },
  /** Reports progress until the gate opens. */
  wait: (gate: Int32Array, job) => {
    do job.onProgress({ stage: 'waiting' });
    while (Atomics.wait(gate, 0, 0, 2) === 'timed-out');
    return threadId;
  },
  /** Reports once, then never looks up again. */
  deaf: (gate: Int32Array, job) => {
    // Progress is dropped in a job's first moments.
    Atomics.wait(gate, 0, 0, 100);
    job.onProgress({ stage: 'deaf' });
    for (;;);
  },
});
