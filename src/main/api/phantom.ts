import { Hono } from 'hono';
import { z } from 'zod';
import { filesOf } from '../../phantom/files-of.ts';
import { analysisOptionsSchema, experimentOptionsSchema } from '../../phantom/options.ts';
import { scannerSchema } from '../../solver/model/scanner.ts';
import type { Services } from '../services.ts';
import { download, recorded } from './download.ts';
import { filesInput, jobQuery, pulseInput, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';

const experimentInput = valid(
  'json',
  z.strictObject({
    subjects: z
      .array(z.strictObject({ pulse: pulseInput, name: z.string().max(200).optional() }))
      .min(1)
      .max(2),
    options: experimentOptionsSchema.extend({ scanner: scannerSchema.optional() }).prefault({}),
  }),
);

const analysisInput = valid(
  'json',
  z.strictObject({
    pulse: pulseInput,
    /** Without these, a simulated measurement is analysed. */
    files: z.strictObject({ measurement: filesInput.element, reference: filesInput.element.optional() }).optional(),
    options: analysisOptionsSchema.optional(),
  }),
);

export const phantomRoutes = (services: Services, jobs: RunningJobs) =>
  new Hono()
    .post('/preview', jobQuery, experimentInput, async (c) => {
      const order = c.req.valid('json');
      const { files, ...plan } = await jobs.run(c, (options) => services.pool.run('phantomExperiment', order, options));
      const protocol = new TextDecoder().decode(files[0].bytes);
      return c.json({ ...plan, protocol });
    })
    .post('/download', jobQuery, experimentInput, async (c) => {
      const order = c.req.valid('json');
      const experiment = await jobs.run(c, (options) => services.pool.run('phantomExperiment', order, options));
      return recorded(download(experiment.files, 'phantom-experiment.zip'), () => {
        for (const scan of experiment.scans) {
          services.library.recordExport(scan.pulseId, 'phantom', order.options, filesOf(experiment, scan));
        }
      });
    })
    .post('/analyse', jobQuery, analysisInput, async (c) =>
      c.json(await jobs.run(c, (options) => services.pool.run('analyseMeasurement', c.req.valid('json'), options))),
    );
