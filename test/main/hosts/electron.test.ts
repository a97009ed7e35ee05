// The shell's wiring, against a stand-in. The type checker holds its calls to Electron's own declarations.
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';

function standIn(isFirstInstance) {
  const windows = [];
  let isReady = false;
  const when = (ready, name) =>
    vi.fn(() => {
      if (isReady !== ready) throw new Error(`${name} must be called ${ready ? 'after' : 'before'} the app is ready`);
    });
  const app = Object.assign(new EventEmitter(), {
    setPath: when(false, 'setPath'),
    quit: vi.fn(),
    requestSingleInstanceLock: () => isFirstInstance,
    whenReady: () => new Promise((resolve) => app.once('ready', () => resolve((isReady = true)))),
  });
  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows;
    webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
    loadURL = when(true, 'loadURL');
    isMinimized = () => true;
    show = vi.fn();
    restore = vi.fn();
    focus = vi.fn();
    constructor(options) {
      super();
      windows.push(Object.assign(this, { options }));
    }
  }
  return {
    app,
    windows,
    BrowserWindow,
    protocol: { registerSchemesAsPrivileged: when(false, 'registerSchemes'), handle: when(true, 'handle') },
    session: { defaultSession: { setPermissionRequestHandler: when(true, 'session') } },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
  };
}

let electron, folder;
async function launch(isFirstInstance = true) {
  folder = scratchFolder();
  electron = standIn(isFirstInstance);
  vi.stubEnv('SLFRANK_DATA_DIR', folder);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('../../../src/main/hosts/electron.ts');
  electron.app.emit('ready');
  await new Promise(setImmediate);
  return electron.windows[0];
}
afterEach(() => {
  electron.app.emit('will-quit');
  vi.unstubAllEnvs();
});

test('the window is sandboxed and isolated, has no preload, and remembers its size', async () => {
  const window = await launch();
  expect(window.options.webPreferences).toEqual({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect(window.options).toMatchObject({ name: 'main', windowStatePersistence: true });
  expect(electron.app.setPath).toHaveBeenCalledWith('userData', join(folder, 'window'));
  window.emit('ready-to-show');
  expect(window.show).toHaveBeenCalled();
  expect(electron.Menu.setApplicationMenu.mock.calls[0][0]).toContainEqual({ role: 'editMenu' });
});

test('the private scheme serves the page and the API under a strict policy', async () => {
  const home = (await launch()).loadURL.mock.calls[0][0];
  const [scheme, handle] = electron.protocol.handle.mock.calls[0];
  expect(home).toBe(`${scheme}://app/`);
  expect(electron.protocol.registerSchemesAsPrivileged.mock.calls[0][0]).toMatchObject([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  const page = await handle(new Request(home));
  expect(await page.text()).toContain('<title>SLfRank Studio</title>');
  expect(page.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  // Electron hands a body over as a stream, with no length.
  const body = new Blob(['{"value":"dark"}']).stream();
  const headers = { 'Content-Type': 'application/json' };
  await handle(new Request(`${home}api/settings/theme`, { method: 'PUT', headers, body, duplex: 'half' }));
  expect(await (await handle(new Request(`${home}api/settings/theme`))).json()).toEqual({ value: 'dark' });
});

test('the page cannot leave, open windows or get permissions', async () => {
  const { webContents } = await launch();
  const isBlocked = (url) => {
    const event = { url, preventDefault: vi.fn() };
    webContents.emit('will-navigate', event);
    return event.preventDefault.mock.calls.length > 0;
  };
  expect(['slfrank://app/', 'slfrank://apple/', 'file:///pulse.json'].map(isBlocked)).toEqual([false, true, true]);
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const grant = vi.fn();
  electron.session.defaultSession.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', grant);
  expect(grant).toHaveBeenCalledWith(false);
});

test('a second instance quits, and the first comes forward', async () => {
  expect(await launch(false)).toBeUndefined();
  expect(electron.app.quit).toHaveBeenCalled();
  const window = await launch();
  electron.app.emit('second-instance');
  expect(electron.windows).toHaveLength(1);
  expect(window.restore).toHaveBeenCalled();
  expect(window.focus).toHaveBeenCalled();
});
