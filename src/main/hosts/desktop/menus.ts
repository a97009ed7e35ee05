import { BrowserWindow, Menu, type ContextMenuParams, type MenuItemConstructorOptions } from 'electron';

type Step = 'undo' | 'redo';

/** Presses the keys in the page, so that the menu and the keys cannot differ. Unclaimed, they undo typing. */
async function takeStep(step: Step): Promise<void> {
  const page = BrowserWindow.getAllWindows().at(0)?.webContents;
  const keys = { key: 'z', ctrlKey: true, shiftKey: step === 'redo', bubbles: true, cancelable: true };
  const isUnclaimed: unknown = await page?.executeJavaScript(
    `(document.activeElement ?? document.body).dispatchEvent(new KeyboardEvent('keydown', ${JSON.stringify(keys)}))`,
  );
  if (isUnclaimed) page?.[step]();
}

function editItems(allowed?: ContextMenuParams['editFlags']): MenuItemConstructorOptions[] {
  const item = (step: Step, label: string, accelerator: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    // The page gets the keys itself.
    registerAccelerator: false,
    click: () => void takeStep(step),
  });
  return [
    item('undo', 'Undo', 'CmdOrCtrl+Z'),
    item('redo', 'Redo', 'Shift+CmdOrCtrl+Z'),
    { type: 'separator' },
    { role: 'cut', enabled: allowed?.canCut ?? true },
    { role: 'copy', enabled: allowed?.canCopy ?? true },
    { role: 'paste', enabled: allowed?.canPaste ?? true },
    { role: 'selectAll', enabled: allowed?.canSelectAll ?? true },
  ];
}

export function applicationMenu(): Menu {
  return Menu.buildFromTemplate([
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    { role: 'fileMenu' },
    { label: '&Edit', submenu: editItems() },
    { role: 'viewMenu' },
    { role: 'windowMenu' },
  ]);
}

/** For a text field or selected text; elsewhere there is none. */
export function contextMenu({ isEditable, selectionText, editFlags }: ContextMenuParams): Menu | undefined {
  if (isEditable) return Menu.buildFromTemplate(editItems(editFlags));
  return selectionText ? Menu.buildFromTemplate([{ role: 'copy' }]) : undefined;
}
