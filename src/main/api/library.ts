import { Hono } from 'hono';
import { z } from 'zod';
import { changeSchema, labelsSchema, nameSchema, querySchema, selectionSchema, type Query } from '../library/entry.ts';
import { applyChange } from '../library/labels.ts';
import type { Library } from '../library/library.ts';
import { remeasureAll } from '../library/remeasure.ts';
import { usesFigures } from '../library/search.ts';
import type { Services } from '../services.ts';
import { pulseInput, valid } from './inputs.ts';

const saveSchema = labelsSchema.extend({ pulse: pulseInput, parentId: z.string().max(40).nullish() });
const measurementSchema = z.strictObject({ name: nameSchema, data: z.unknown() });

const changes = z.array(changeSchema).default([]);
const changesSchema = z.strictObject({ pulses: changes, protocols: changes });

/** Gives the library at once, unless the query needs figures that the workers are still bringing up to date. */
function readyLibrary(services: Services): (query: Query) => Promise<Library> {
  let pass: Promise<void> | undefined;
  return async (query) => {
    // After a failure here the library measures what it needs by itself, and reports the fault.
    pass ??= remeasureAll(services.library, services.pool)
      .catch(() => undefined)
      .finally(() => (pass = undefined));
    if (usesFigures(query)) await pass;
    return services.library;
  };
}

export function libraryRoutes(services: Services) {
  const readyFor = readyLibrary(services);
  return new Hono()
    .get('/', valid('query', querySchema), async (c) => {
      const query = c.req.valid('query');
      return c.json((await readyFor(query)).list(query));
    })
    .get('/ids', valid('query', querySchema), async (c) => {
      const query = { ...c.req.valid('query'), limit: -1 };
      return c.json((await readyFor(query)).ids(query).ids);
    })
    .patch('/', valid('json', changesSchema), (c) => {
      const [{ library }, { pulses, protocols }] = [services, c.req.valid('json')];
      const undo = library.write(() => ({
        pulses: pulses.map((change) => applyChange(library, change)).reverse(),
        protocols: protocols.map((change) => applyChange(library.protocols, change)).reverse(),
      }));
      return c.json(undo);
    })
    .post('/purge', valid('json', selectionSchema), (c) => {
      const [{ library }, { pulses, protocols }] = [services, c.req.valid('json')];
      library.write(() => {
        for (const id of pulses) library.purge(id);
        for (const id of protocols) library.protocols.purge(id);
      });
      return c.json({});
    })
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
}
