import { Hono } from 'hono';
import { z } from 'zod';
import { safeFileName } from '../../formats/file-names.ts';
import { parseProtocol } from '../../protocol/read-file.ts';
import type { Protocol } from '../../protocol/protocol.ts';
import { scannerSchema } from '../../solver/model/scanner.ts';
import { labelsSchema, querySchema } from '../library/entry.ts';
import type { Services } from '../services.ts';
import { downloadOf, previewOf, setOrderSchema } from './exported-set.ts';
import { filesInput, jobQuery, valid } from './inputs.ts';
import type { RunningJobs } from './running-jobs.ts';

const protocol = z.custom<Protocol>().transform((json) => parseProtocol(json));
const simulateSchema = z.strictObject({ protocol, scanner: scannerSchema.optional() });
const redesignSchema = simulateSchema.extend({ varyGradient: z.boolean().optional() });
const exportInput = valid('json', setOrderSchema.extend({ protocol }));
const saveSchema = labelsSchema.extend({ protocol, replaces: z.string().max(40).optional() });

/** Work on a protocol that the request brings with it. */
export const protocolRoutes = (services: Services, jobs: RunningJobs) =>
  new Hono()
    .post('/read', jobQuery, valid('json', z.strictObject({ files: filesInput })), async (c) =>
      c.json(await jobs.run(c, (options) => services.pool.run('readProtocol', c.req.valid('json'), options))),
    )
    .post('/simulate', jobQuery, valid('json', simulateSchema), async (c) =>
      c.json(await jobs.run(c, (options) => services.pool.run('simulateProtocol', c.req.valid('json'), options))),
    )
    .post('/redesign', jobQuery, valid('json', redesignSchema), (c) =>
      jobs.stream(c, (options) => services.pool.run('redesignProtocol', c.req.valid('json'), options)),
    )
    .post('/preview', jobQuery, exportInput, async (c) =>
      c.json(
        previewOf(await jobs.run(c, (options) => services.pool.run('exportProtocol', c.req.valid('json'), options))),
      ),
    )
    .post('/download', jobQuery, exportInput, async (c) => {
      const order = c.req.valid('json');
      const set = await jobs.run(c, (options) => services.pool.run('exportProtocol', order, options));
      return downloadOf(services, set, `${safeFileName(order.protocol.name)}.zip`);
    });

/** The protocols in the library. */
export const savedProtocolRoutes = (services: Services) =>
  new Hono()
    .get('/', valid('query', querySchema.pick({ search: true, tag: true, bin: true })), (c) =>
      c.json(services.library.protocols.list(c.req.valid('query'))),
    )
    .post('/', valid('json', saveSchema), (c) => {
      const { protocol: saved, ...labels } = c.req.valid('json');
      return c.json(services.library.protocols.save(saved, labels));
    })
    .get('/:id', (c) => c.json(services.library.protocols.get(c.req.param('id'))))
    .patch('/:id', valid('json', labelsSchema), (c) =>
      c.json(services.library.protocols.relabel(c.req.param('id'), c.req.valid('json'))),
    );
