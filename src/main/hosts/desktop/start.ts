import { app, Menu, protocol } from 'electron';
import { createHandler } from '../../api/handler.ts';
import { RENDERER_FOLDER } from '../../paths.ts';
import { Services } from '../../services.ts';
import { nativeDialogs } from './dialogs.ts';
import { applicationMenu } from './menus.ts';
import { HOME, SCHEME } from './offline.ts';
import { showWindow } from './window.ts';

/** Call once the app is ready. */
export async function start(dataFolder: string): Promise<void> {
  const services = new Services(dataFolder);
  app.on('will-quit', () => void services.close());
  services.pool.warmUp();
  const handler = createHandler(services, RENDERER_FOLDER, nativeDialogs());
  if (!(await handler(new Request(HOME))).ok) {
    throw new Error(`Its page is missing from ${RENDERER_FOLDER}. Install the app again.`);
  }
  protocol.handle(SCHEME, handler);
  Menu.setApplicationMenu(applicationMenu());
  app.on('second-instance', showWindow);
  app.on('activate', showWindow);
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  showWindow();
}
