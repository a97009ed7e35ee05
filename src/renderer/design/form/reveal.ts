import type { FieldName } from './layout.ts';

/** Unfolds a field's section, scrolls to it and puts the caret in it. */
export function revealField(name: FieldName): void {
  const field = document.getElementById(`field-${name}`);
  field?.closest('details')?.setAttribute('open', '');
  field?.scrollIntoView({ block: 'start' });
  field?.querySelector<HTMLElement>('input, select')?.focus({ preventScroll: true });
}
