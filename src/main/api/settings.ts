import { Hono } from 'hono';
import { z } from 'zod';
import type { Services } from '../services.ts';
import { SETTING_KEY } from '../settings.ts';
import { valid } from './inputs.ts';

const key = valid('param', z.object({ key: z.string().regex(SETTING_KEY) }));

export const settingsRoutes = ({ settings }: Services) =>
  new Hono()
    .get('/:key', key, (c) => c.json({ value: settings.get(c.req.valid('param').key) }))
    .put('/:key', key, valid('json', z.strictObject({ value: z.unknown() })), (c) => {
      settings.set(c.req.valid('param').key, c.req.valid('json').value);
      return c.json({});
    })
    .patch('/:key', key, valid('json', z.strictObject({ base: z.unknown(), value: z.unknown() })), (c) => {
      const { base, value } = c.req.valid('json');
      return c.json({ value: settings.merge(c.req.valid('param').key, base, value) });
    });
