import { serveJobs } from './serve.ts';
import { JOBS } from './table.ts';

serveJobs(JOBS);
