import { app } from 'electron';
import { mkdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, probeFolder } from '../../write-files.ts';

/** Outside Windows, Chromium's lock is a symbolic link to "host-pid". */
function isLockedByAnother(chromiumFolder: string): boolean {
  if (process.platform === 'win32') return true;
  try {
    return !readlinkSync(join(chromiumFolder, 'SingletonLock')).endsWith(`-${process.pid}`);
  } catch {
    return false;
  }
}

/**
 * Whether this process is to open a window on that data folder; if not, the one that has it has come forward.
 * Electron also refuses the lock where it cannot be made, as on exFAT or an SMB share. The app then runs without it,
 * since the library and the settings can be shared between processes.
 */
export function claimFolder(dataFolder: string): boolean {
  // Chromium's own files, and with them the lock, belong to the data folder in use.
  const chromiumFolder = join(dataFolder, 'window');
  try {
    mkdirSync(chromiumFolder, { recursive: true });
    probeFolder(chromiumFolder);
  } catch (cause) {
    throw new Error(
      `The data folder ${dataFolder} cannot be written: ${causeOf(cause)}. ` +
        'Correct that, or set SLFRANK_DATA_DIR to a folder that you can write to.',
      { cause },
    );
  }
  app.setPath('userData', chromiumFolder);
  return app.requestSingleInstanceLock() || !isLockedByAnother(chromiumFolder);
}
