// The desktop shell. It has no preload, no IPC and no port: the page reaches the handler through a private scheme.
import { app, protocol } from 'electron';
import { headStart } from '../jobs/head-start.ts';
import { dataFolder } from '../paths.ts';
import { failToStart } from './desktop/failure.ts';
import { claimFolder } from './desktop/instance.ts';
import { SCHEME, stayOffline } from './desktop/offline.ts';

/** Everything before the first `await` runs before Electron is ready, as it must. */
async function launch(): Promise<void> {
  stayOffline();
  headStart();
  const folder = dataFolder();
  if (!claimFolder(folder)) return app.quit();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  // Loaded here, so that a damaged installation gets its dialog too.
  const [{ start }] = await Promise.all([import('./desktop/start.ts'), app.whenReady()]);
  await start(folder);
}

// Not awaited: Electron becomes ready only after this module has finished loading.
launch().catch(failToStart);
