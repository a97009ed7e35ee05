import type { NamedPulse } from './named-pulse.ts';

export type ViewId = 'design' | 'compare' | 'protocol' | 'library' | 'phantom';

export type OpenDialog =
  | { kind: 'save' | 'export'; subject: NamedPulse }
  | { kind: 'import'; files: File[] }
  | { kind: 'merge' | 'restore'; file?: File }
  | { kind: 'scanner' | 'help' };

class Navigation {
  view = $state<ViewId>('design');
  dialog = $state.raw<OpenDialog>();

  readonly closeDialog = (): void => {
    this.dialog = undefined;
  };
}

export const navigation = new Navigation();
