import { navigation } from '../state/navigation.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { VIEWS } from './views.ts';

function openForCurrent(kind: 'save' | 'export'): void {
  if (session.current) navigation.dialog = { kind, subject: session.current };
}

/** Keys that go with Ctrl, or with ⌘ on a Mac. */
function actionFor({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const letter = key.toLowerCase();
  const view = VIEWS[Number(letter) - 1];
  if (view) return () => (navigation.view = view.id);
  if (letter === 'o') return () => (navigation.dialog = { kind: 'import', files: [] });
  if (navigation.view !== 'design') return undefined;
  return {
    z: () => session.step(shiftKey ? 1 : -1),
    y: () => session.step(1),
    s: () => openForCurrent('save'),
    e: () => openForCurrent('export'),
  }[letter];
}

export function handleShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector('dialog[open]')) return;
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}
