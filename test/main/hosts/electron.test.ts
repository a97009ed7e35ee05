// The shell's wiring, against a stand-in.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../support/cli.ts';
import { standIn } from './stand-in.ts';

const HEAD_START = '../../../src/main/jobs/head-start.ts';

let electron, folder, headStart;
/** Resolves once the shell has opened its window or given up. */
async function launch({ dataFolder = scratchFolder(), ...behaviour } = {}) {
  folder = dataFolder;
  electron = standIn(behaviour);
  vi.stubEnv('SLFRANK_DATA_DIR', folder);
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  headStart = vi.fn(() => electron.app.isReady());
  vi.doMock(HEAD_START, async (original) => ({ ...(await original()), headStart }));
  await import('../../../src/main/hosts/electron.ts');
  const { windows, app } = electron;
  await vi.waitUntil(() => windows.length + app.quit.mock.calls.length + app.exit.mock.calls.length, 60_000);
  return windows[0];
}
afterEach(() => {
  electron.app.emit('will-quit');
  vi.unstubAllEnvs();
  vi.useRealTimers();
  vi.doUnmock('../../../src/main/paths.ts');
});

const post = (route, body) =>
  electron.protocol.handle.mock.calls[0][1](
    new Request(`slfrank://app/api/${route}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
    }),
  );

async function failureShown() {
  await vi.waitFor(() => expect(electron.app.exit).toHaveBeenCalledWith(1));
  return electron.dialog.showErrorBox.mock.calls[0][1];
}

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
  // On Wayland, a hidden window may wait for ever.
  expect(window.options.show).not.toBe(false);
});

test('the first worker starts before Electron is ready', async () => {
  await launch();
  expect(headStart).toHaveReturnedWith(false);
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
  electron.session.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', grant);
  expect(grant).toHaveBeenCalledWith(false);
});

test('no dictionary is fetched, no name is looked up, and only the app’s own addresses load', async () => {
  await launch();
  const { session, app } = electron;
  expect(session.setSpellCheckerLanguages).toHaveBeenCalledWith([]);
  expect(session.setSpellCheckerEnabled).toHaveBeenCalledWith(false);
  expect(app.commandLine.appendSwitch.mock.calls).toEqual([
    ['host-resolver-rules', 'MAP * ~NOTFOUND'],
    ['no-proxy-server'],
  ]);
  const isDenied = (url) => {
    const answer = vi.fn();
    session.webRequest.onBeforeRequest.mock.calls[0][0]({ url }, answer);
    return answer.mock.calls[0][0].cancel;
  };
  const own = ['slfrank://app/', 'slfrank://app/api/about', 'blob:slfrank://app/1', 'data:image/png;base64,'];
  const foreign = [
    'https://example.invalid/slfrank://app/',
    'ws://example.invalid/',
    'file:///pulse.json',
    'slfrank://apple/',
    'blob:https://example.invalid/1',
    'devtools://devtools/remote/page.html',
  ];
  expect(own.filter(isDenied)).toEqual([]);
  expect(foreign.filter(isDenied)).toEqual(foreign);
});

test('a save asks in a dialog named after the file, starts where the last ended, and can be shown', async () => {
  await launch();
  const { showSaveDialog } = electron.dialog;
  const path = join(scratchFolder(), 'mine.csv');
  showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: path });
  expect(await (await post('save?name=profile.csv&size=3', '1,2')).json()).toEqual({
    outcome: 'saved',
    name: 'mine.csv',
    path,
  });
  expect(readFileSync(path, 'utf8')).toBe('1,2');
  await post('save/show', JSON.stringify({ path }));
  expect(electron.shell.showItemInFolder).toHaveBeenCalledWith(path);

  showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
  expect(await (await post('save?name=rf.csv&size=1', '3')).json()).toEqual({ outcome: 'cancelled' });
  expect((await (await post('save?name=cut.csv&size=9', '3')).json()).message).toMatch(/not saved: 1 of its 9/);
  expect(showSaveDialog.mock.calls.map(([, options]) => options)).toMatchObject([
    { title: 'Save profile.csv', defaultPath: join('/downloads', 'profile.csv') },
    { title: 'Save rf.csv', defaultPath: join(path, '../rf.csv') },
  ]);
});

test('Undo and Redo in the menu press the keys, and undo typing only if the page leaves them alone', async () => {
  const { webContents } = await launch();
  const edit = electron.Menu.setApplicationMenu.mock.calls[0][0].items.find(({ label }) => label === '&Edit');
  const pressed = [];
  async function choose(label, isClaimed) {
    const activeElement = { dispatchEvent: (event) => pressed.push(event) && !isClaimed };
    function KeyboardEvent(type, keys) {
      return { type, ...keys };
    }
    webContents.executeJavaScript.mockImplementation(async (code) =>
      runInNewContext(code, { document: { activeElement }, KeyboardEvent }),
    );
    edit.submenu.find((item) => item.label === label).click();
    await new Promise(setImmediate);
  }
  await choose('Undo', true);
  await choose('Redo', false);
  const keys = { type: 'keydown', key: 'z', ctrlKey: true, bubbles: true, cancelable: true };
  expect(pressed).toEqual([false, true].map((shiftKey) => ({ ...keys, shiftKey })));
  expect([webContents.undo.mock.calls.length, webContents.redo.mock.calls.length]).toEqual([0, 1]);
});

test('text fields and selected text have a context menu, and nothing else has', async () => {
  const { webContents } = await launch();
  const editFlags = { canCut: false, canCopy: false, canPaste: true, canSelectAll: true };
  for (const place of [{ isEditable: true }, { selectionText: '81.9' }, {}]) {
    webContents.emit('context-menu', {}, { editFlags, ...place });
  }
  const usable = (items) => items.filter(({ role, enabled }) => role && enabled !== false).map(({ role }) => role);
  expect(electron.popups.map(usable)).toEqual([['paste', 'selectAll'], ['copy']]);
});

test('a second instance quits, and the first comes forward', async () => {
  const dataFolder = scratchFolder();
  mkdirSync(join(dataFolder, 'window'));
  symlinkSync(`host-${process.pid + 1}`, join(dataFolder, 'window', 'SingletonLock'));
  expect(await launch({ dataFolder, getsLock: false })).toBeUndefined();
  expect(electron.app.quit).toHaveBeenCalled();
  const window = await launch();
  electron.app.emit('second-instance');
  expect(electron.windows).toHaveLength(1);
  expect(window.restore).toHaveBeenCalled();
  expect(window.focus).toHaveBeenCalled();
});

test.skipIf(process.platform === 'win32')('where the lock cannot be made, the window opens without it', async () => {
  expect(await launch({ getsLock: false })).toBeDefined();
  expect(electron.app.quit).not.toHaveBeenCalled();
});

test('a data folder that cannot be written gets a dialog with the cause and the remedy', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  await launch({ dataFolder: join(file, 'data') });
  expect(await failureShown()).toMatch(/data cannot be written: a part of the path is a file.*SLFRANK_DATA_DIR/);
});

test('so does a page that is missing', async () => {
  vi.doMock('../../../src/main/paths.ts', async (original) => ({
    ...(await original()),
    RENDERER_FOLDER: scratchFolder(),
  }));
  await launch();
  expect(await failureShown()).toMatch(/page is missing.*Install the app again/);
});

test('so does a page that does not load', async () => {
  await launch({ loadError: new Error('ERR_FAILED (-2)') });
  expect(await failureShown()).toContain('ERR_FAILED');
});

test('but not one whose window is closed while it loads', async () => {
  await launch({ loadError: new Error('ERR_FAILED (-2)'), closesEarly: true });
  await new Promise(setImmediate);
  expect(electron.dialog.showErrorBox).not.toHaveBeenCalled();
});

test.each([true, false])('an error in the page gets a dialog only if the page stays empty: %s', async (isEmpty) => {
  const { webContents } = await launch();
  webContents.executeJavaScript.mockResolvedValue(isEmpty);
  vi.useFakeTimers();
  webContents.emit('console-message', { level: 'error', message: 'Uncaught TypeError' });
  await vi.runAllTimersAsync();
  const shown = electron.dialog.showErrorBox.mock.calls.map(([, cause]) => cause);
  expect(shown).toEqual(isEmpty ? ['Its page could not be drawn: Uncaught TypeError'] : []);
});

test('a page that crashes can be reloaded', async () => {
  const window = await launch();
  electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
  window.webContents.emit('render-process-gone', {}, { reason: 'oom', exitCode: 5 });
  await vi.waitFor(() => expect(window.reload).toHaveBeenCalled());
  expect(electron.dialog.showMessageBox.mock.calls[0][1].detail).toContain('oom');
});
