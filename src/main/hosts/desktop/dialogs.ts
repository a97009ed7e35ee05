import { app, BrowserWindow, dialog, shell } from 'electron';
import { dirname, extname, join, resolve } from 'node:path';
import type { Desktop } from '../../api/saving.ts';

export function nativeDialogs(): Desktop {
  let lastFolder: string | undefined;
  return {
    async askWhereToSave(fileName) {
      // For scripts, which cannot answer the system's dialog.
      if (process.env.SLFRANK_SAVE_DIR) return resolve(process.env.SLFRANK_SAVE_DIR, fileName);
      const window = BrowserWindow.getAllWindows().at(0);
      if (!window) return undefined;
      const extension = extname(fileName).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title: `Save ${fileName}`,
        defaultPath: join(lastFolder ?? app.getPath('downloads'), fileName),
        filters: extension ? [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled || !filePath) return undefined;
      lastFolder = dirname(filePath);
      return filePath;
    },
    showInFolder: (path) => shell.showItemInFolder(path),
  };
}
