// As much of Electron as the shell uses. The type checker holds the shell's calls to Electron's own declarations.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export function standIn({ getsLock = true, loadError = undefined, closesEarly = false } = {}) {
  const windows = [];
  const popups = [];
  let isReady = false;
  const when = (ready, name) =>
    vi.fn(() => {
      if (isReady !== ready) throw new Error(`${name} must be called ${ready ? 'after' : 'before'} the app is ready`);
    });
  const session = {
    setPermissionRequestHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    webRequest: { onBeforeRequest: vi.fn() },
  };
  let readiness;
  const becomeReady = () => {
    isReady = true;
    app.emit('session-created', session);
  };
  const app = Object.assign(new EventEmitter(), {
    commandLine: { appendSwitch: when(false, 'appendSwitch') },
    setPath: when(false, 'setPath'),
    getPath: (name) => `/${name}`,
    isReady: () => isReady,
    quit: vi.fn(),
    exit: vi.fn(),
    requestSingleInstanceLock: () => getsLock,
    whenReady: () => (readiness ??= new Promise(setImmediate).then(becomeReady)),
  });
  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows;
    webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: vi.fn(),
      executeJavaScript: vi.fn(),
      undo: vi.fn(),
      redo: vi.fn(),
      isDestroyed: () => false,
      isLoading: () => false,
    });
    loadURL = vi.fn(async () => {
      if (closesEarly) this.emit('close');
      if (loadError) throw loadError;
    });
    isMinimized = () => true;
    isDestroyed = () => false;
    reload = vi.fn();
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
    popups,
    session,
    BrowserWindow,
    nativeTheme: { shouldUseDarkColors: false },
    shell: { showItemInFolder: vi.fn() },
    dialog: { showErrorBox: when(true, 'showErrorBox'), showSaveDialog: vi.fn(), showMessageBox: vi.fn() },
    protocol: { registerSchemesAsPrivileged: when(false, 'registerSchemes'), handle: when(true, 'handle') },
    Menu: {
      buildFromTemplate: (items) => ({ items, popup: () => popups.push(items) }),
      setApplicationMenu: vi.fn(),
    },
  };
}
