import { Hono } from 'hono';
import { z } from 'zod';
import { FIELDS } from '../../solver/model/request/fields.ts';
import { parseRequest } from '../../solver/model/request/resolve.ts';
import { MAX_SAMPLES, type RequestInput } from '../../solver/model/request/schema.ts';
import { designAndDraw } from '../jobs/design.ts';
import { Cancelled, toProblem } from '../problem.ts';
import type { Services } from '../services.ts';
import { jobQuery, pulseInput, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';
import type { SweepPoint } from './wire.ts';

const MAX_SWEEP_POINTS = 200;

const numericFields = Object.keys(FIELDS).filter((key) =>
  ['number', 'integer'].includes(FIELDS[key as keyof RequestInput].kind),
);

// The request is checked by the solver, inside the stream, because its refusals offer a fix.
const orderSchema = z.strictObject({ request: z.custom<RequestInput>(), preview: z.boolean().optional() });
const radians = z.array(z.number()).max(MAX_SAMPLES);
const designSchema = orderSchema.extend({
  warmStart: z.object({ re: radians, im: radians }).optional(),
  refocusing: pulseInput.optional(),
});
const sweepSchema = orderSchema.extend({
  field: z.enum(numericFields),
  values: z.array(z.number()).min(1).max(MAX_SWEEP_POINTS),
});
const matchSchema = z.strictObject({ pulse: pulseInput, goal: z.enum(['energy', 'peak']).optional() });

export const designRoutes = ({ pool }: Services, jobs: RunningJobs) =>
  new Hono()
    .post('/design', jobQuery, valid('json', designSchema), (c) =>
      jobs.stream(c, async (options) => {
        const { request, ...how } = c.req.valid('json');
        return designAndDraw(pool, { request: parseRequest(request), ...how }, options);
      }),
    )
    .post('/match', jobQuery, valid('json', matchSchema), (c) =>
      jobs.stream(c, (options) => pool.run('matchPulse', c.req.valid('json'), options)),
    )
    .post('/sweep', jobQuery, valid('json', sweepSchema), (c) =>
      jobs.stream<null, SweepPoint>(c, async ({ signal, onProgress }, send) => {
        const { request, field, values, preview } = c.req.valid('json');
        let finished = 0;
        const runPoint = async (value: number, index: number): Promise<void> => {
          try {
            const order = { request: parseRequest({ ...request, [field]: value }), preview };
            send({ type: 'point', index, value, pulse: await pool.run('design', order, { signal, batch: true }) });
          } catch (error) {
            if (error instanceof Cancelled) throw error;
            send({ type: 'point', index, value, problem: toProblem(error) });
          }
          onProgress?.({ stage: `${++finished} of ${values.length} designed`, fraction: finished / values.length });
        };
        await Promise.all(values.map(runPoint));
        return null;
      }),
    );
