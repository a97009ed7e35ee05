import { Hono } from 'hono';
import type { Services } from '../services.ts';
import { VERSION } from '../version.ts';
import { designRoutes } from './design.ts';
import { exportRoutes } from './export.ts';
import { importRoutes } from './import.ts';
import { libraryFileRoutes } from './library-files.ts';
import { libraryRoutes } from './library.ts';
import { phantomRoutes } from './phantom.ts';
import { plotRoutes } from './plots.ts';
import { protocolRoutes, savedProtocolRoutes } from './protocol.ts';
import { RunningJobs } from './running-jobs.ts';
import { settingsRoutes } from './settings.ts';

export function createApi(services: Services) {
  const jobs = new RunningJobs();
  return new Hono()
    .basePath('/api')
    .get('/about', (c) => c.json({ version: VERSION, dataFolder: services.folder, cores: services.pool.size }))
    .delete('/jobs/:name', (c) => c.json({ cancelled: jobs.cancel(c.req.param('name')) }))
    .route('/', designRoutes(services, jobs))
    .route('/export', exportRoutes(services, jobs))
    .route('/plots', plotRoutes(services, jobs))
    .route('/import', importRoutes(services, jobs))
    .route('/phantom', phantomRoutes(services, jobs))
    .route('/protocol', protocolRoutes(services, jobs))
    .route('/protocols', savedProtocolRoutes(services))
    .route('/library', libraryFileRoutes(services, jobs))
    .route('/library', libraryRoutes(services))
    .route('/settings', settingsRoutes(services));
}

/** The routes, from which the renderer's client takes its types. */
export type Api = ReturnType<typeof createApi>;
