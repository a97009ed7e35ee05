import { Hono } from 'hono';
import { z } from 'zod';
import type { Services } from '../services.ts';
import { filesInput, jobQuery, optionsInput, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';

const importSchema = z.strictObject({ files: filesInput, options: optionsInput });

export const importRoutes = ({ pool }: Services, jobs: RunningJobs) =>
  new Hono()
    .post('/inspect', jobQuery, valid('json', importSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('inspectFiles', c.req.valid('json'), options))),
    )
    .post('/', jobQuery, valid('json', importSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('importPulse', c.req.valid('json'), options))),
    );
