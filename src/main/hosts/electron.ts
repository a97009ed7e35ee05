// The desktop shell. It has no preload, no IPC and no port: the page reaches the handler through a private scheme.
import { app, BrowserWindow, Menu, protocol, session } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createHandler } from '../api/handler.ts';
import { Services } from '../services.ts';

const SCHEME = 'slfrank';
const HOME = `${SCHEME}://app/`;

function createWindow(): void {
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    width: 1440,
    height: 900,
    minWidth: 1100,
    minHeight: 700,
    show: false,
    // The spell checker would download its dictionaries.
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(HOME)) event.preventDefault();
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.once('ready-to-show', () => window.show());
  void window.loadURL(HOME);
}

function showWindow(): void {
  const [window] = BrowserWindow.getAllWindows();
  if (!window) return createWindow();
  if (window.isMinimized()) window.restore();
  window.focus();
}

function start(services: Services): void {
  services.pool.warmUp();
  protocol.handle(SCHEME, createHandler(services));
  session.defaultSession.setPermissionRequestHandler((_page, permission, grant) =>
    grant(permission === 'clipboard-sanitized-write'),
  );
  const menus = ['fileMenu', 'editMenu', 'viewMenu', 'windowMenu'] as const;
  const roles = process.platform === 'darwin' ? (['appMenu', ...menus] as const) : menus;
  Menu.setApplicationMenu(Menu.buildFromTemplate(roles.map((role) => ({ role }))));
  app.on('second-instance', showWindow);
  app.on('activate', showWindow);
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  app.on('will-quit', () => void services.close());
  createWindow();
}

const services = new Services();
// Chromium's own files, and with them the single-instance lock, belong to the data folder in use.
const chromiumFolder = join(services.folder, 'window');
mkdirSync(chromiumFolder, { recursive: true });
app.setPath('userData', chromiumFolder);

if (app.requestSingleInstanceLock()) {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  // Not awaited: Electron becomes ready only after this module has finished loading.
  void app.whenReady().then(() => start(services));
} else {
  app.quit();
}
