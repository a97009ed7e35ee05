import { Hono } from 'hono';
import { z } from 'zod';
import { labelsSchema, nameSchema, querySchema } from '../library/entry.ts';
import type { Services } from '../services.ts';
import { pulseInput, valid } from './inputs.ts';

const saveSchema = labelsSchema.extend({ pulse: pulseInput, parentId: z.string().max(40).nullish() });
const measurementSchema = z.strictObject({ name: nameSchema, data: z.unknown() });

export const libraryRoutes = (services: Services) =>
  new Hono()
    .get('/', valid('query', querySchema), (c) => c.json(services.library.list(c.req.valid('query'))))
    .get('/tags', (c) => c.json(services.library.tags()))
    .post('/', valid('json', saveSchema), (c) => {
      const { pulse, ...labels } = c.req.valid('json');
      return c.json(services.library.save(pulse, labels));
    })
    .get('/:id', (c) => c.json(services.library.get(c.req.param('id'))))
    .patch('/:id', valid('json', labelsSchema), (c) =>
      c.json(services.library.relabel(c.req.param('id'), c.req.valid('json'))),
    )
    .delete('/:id', (c) => c.json(services.library.purge(c.req.param('id'))))
    .post('/:id/duplicate', (c) => c.json(services.library.duplicate(c.req.param('id'))))
    .post('/:id/bin', (c) => c.json(services.library.setBinned(c.req.param('id'), true)))
    .post('/:id/restore', (c) => c.json(services.library.setBinned(c.req.param('id'), false)))
    .post('/:id/measurements', valid('json', measurementSchema), (c) => {
      const { name, data } = c.req.valid('json');
      return c.json(services.library.addMeasurement(c.req.param('id'), name, data));
    })
    .delete('/:id/measurements/:measurement{[0-9]+}', (c) => {
      services.library.removeMeasurement(c.req.param('id'), Number(c.req.param('measurement')));
      return c.json({});
    });
