import { Hono } from 'hono';
import { z } from 'zod';
import type { NamedBytes } from '../../formats/format.ts';
import { scannerSchema } from '../../solver/model/scanner.ts';
import { fingerprint } from '../library/library.ts';
import type { Services } from '../services.ts';
import { download, recorded } from './download.ts';
import { jobQuery, optionsInput, pulseInput, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';

const PREVIEW_BYTES = 4000;

const exportSchema = z.strictObject({
  pulse: pulseInput,
  format: z.string(),
  options: optionsInput,
  name: z.string().max(200).optional(),
  scanner: scannerSchema.optional(),
});

/** The start of a text file; nothing for a binary one. */
function openingOf({ bytes }: NamedBytes): string | undefined {
  const text = new TextDecoder().decode(bytes.subarray(0, PREVIEW_BYTES), { stream: true });
  return /[^\P{Cc}\t\r\n]|\uFFFD/u.test(text) ? undefined : text;
}

export const exportRoutes = (services: Services, jobs: RunningJobs) =>
  new Hono()
    .post('/preview', jobQuery, valid('json', exportSchema), async (c) => {
      const result = await jobs.run(c, (options) => services.pool.run('exportPulse', c.req.valid('json'), options));
      const files = result.files.map((file) => ({ ...fingerprint(file), text: openingOf(file) }));
      return c.json({ ...result, files });
    })
    .post('/download', jobQuery, valid('json', exportSchema), async (c) => {
      const order = c.req.valid('json');
      const result = await jobs.run(c, (options) => services.pool.run('exportPulse', order, options));
      return recorded(download(result.files), () =>
        services.library.recordExport(order.pulse.id, order.format, result.options, result.files),
      );
    });
