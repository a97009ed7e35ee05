import { REHEARSE } from './head-start.ts';
import { serveJobs } from './serve.ts';
import { JOBS } from './table.ts';

// Code is compiled as it first runs, so a small design here makes the user's first one quicker.
if (process.argv.includes(REHEARSE)) {
  const unheard = (): void => undefined;
  JOBS.designAndDraw(
    { request: { type: 'excitation', timeBandwidth: 4, samples: 32 }, preview: true },
    { onProgress: unheard, onPreview: unheard },
  );
}
serveJobs(JOBS);
