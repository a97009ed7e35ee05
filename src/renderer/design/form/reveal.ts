import type { FieldName } from './layout.ts';

/** Unfolds a control's section, scrolls to it and puts the caret in it. */
export function revealInput(input: HTMLElement): void {
  input.closest('details')?.setAttribute('open', '');
  input.scrollIntoView({ block: 'center' });
  input.focus({ preventScroll: true });
}

export function revealField(name: FieldName): void {
  const input = document.querySelector<HTMLElement>(`#field-${name} :is(input, select)`);
  if (input) revealInput(input);
}
