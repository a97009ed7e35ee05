import { Hono } from 'hono';
import {
  offResonanceOptionsSchema,
  plotOptionsSchema,
  relaxationOptionsSchema,
} from '../../solver/analysis/plots/options.ts';
import type { Services } from '../services.ts';
import { jobQuery, pulseInput, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';

const plotSchema = plotOptionsSchema.extend({ pulse: pulseInput });
const relaxationSchema = relaxationOptionsSchema.extend({ pulse: pulseInput });
const offResonanceSchema = offResonanceOptionsSchema.extend({ pulse: pulseInput });

export const plotRoutes = ({ pool }: Services, jobs: RunningJobs) =>
  new Hono()
    .post('/curves', jobQuery, valid('json', plotSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('pulseCurves', c.req.valid('json'), options))),
    )
    .post('/b1-map', jobQuery, valid('json', plotSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('b1Map', c.req.valid('json'), options))),
    )
    .post('/spectral-maps', jobQuery, valid('json', plotSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('spectralMaps', c.req.valid('json'), options))),
    )
    .post('/gradient-delay', jobQuery, valid('json', plotSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('delayCurves', c.req.valid('json'), options))),
    )
    .post('/relaxation', jobQuery, valid('json', relaxationSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('relaxationCurves', c.req.valid('json'), options))),
    )
    .post('/off-resonance', jobQuery, valid('json', offResonanceSchema), async (c) =>
      c.json(await jobs.run(c, (options) => pool.run('offResonanceCurves', c.req.valid('json'), options))),
    );
