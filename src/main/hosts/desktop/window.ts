import { app, BrowserWindow, dialog, nativeTheme, type WebContents } from 'electron';
import { errorCode } from '../../problem.ts';
import { failToStart } from './failure.ts';
import { contextMenu } from './menus.ts';
import { HOME } from './offline.ts';

/** The page's own background, for the moment before it paints. */
const CANVAS = { light: '#f1f3f6', dark: '#0f1318' };
/** How long after an error the page has to draw itself regardless. */
const RECOVERY_MS = 10_000;

/** A script that fails as the page starts would leave an empty window and no word why. */
function reportEmptyPage(page: WebContents): void {
  const check = async (cause: string): Promise<void> => {
    if (page.isDestroyed() || page.isLoading()) return;
    if (await page.executeJavaScript('!document.querySelector("main")')) {
      await failToStart(`Its page could not be drawn: ${cause}`);
    }
  };
  page.on('console-message', function onMessage({ level, message }) {
    if (level !== 'error') return;
    page.off('console-message', onMessage);
    setTimeout(() => void check(message), RECOVERY_MS);
  });
}

async function offerReload(window: BrowserWindow, cause: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window has stopped working',
    detail: `Cause: ${cause}. The library and the draft are kept.`,
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.reload();
  else app.quit();
}

async function createWindow(): Promise<void> {
  // Shown at once: on Wayland, a hidden window may never become ready to show.
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 700,
    backgroundColor: nativeTheme.shouldUseDarkColors ? CANVAS.dark : CANVAS.light,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  const page = window.webContents;
  page.on('will-navigate', (event) => {
    if (!event.url.startsWith(HOME)) event.preventDefault();
  });
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('context-menu', (_event, place) => contextMenu(place)?.popup({ window }));
  page.on('render-process-gone', (_event, { reason, exitCode }) => {
    if (reason !== 'clean-exit') void offerReload(window, `${reason}, with exit code ${exitCode}`);
  });
  reportEmptyPage(page);
  let isClosing = false;
  window.once('close', () => (isClosing = true));
  await window.loadURL(HOME).catch((error: unknown) => {
    // Closing or reloading the window while it loads is no failure.
    if (!isClosing && !window.isDestroyed() && errorCode(error) !== 'ERR_ABORTED') throw error;
  });
}

export function showWindow(): void {
  const window = BrowserWindow.getAllWindows().at(0);
  if (!window) return void createWindow().catch(failToStart);
  if (window.isMinimized()) window.restore();
  window.focus();
}
