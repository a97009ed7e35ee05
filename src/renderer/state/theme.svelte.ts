import { MediaQuery } from 'svelte/reactivity';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;

const prefersDark = new MediaQuery('prefers-color-scheme: dark');

class Theme {
  choice = $state<(typeof THEME_CHOICES)[number]>('system');
  readonly shown = $derived(this.choice === 'system' ? (prefersDark.current ? 'dark' : 'light') : this.choice);
}

export const theme = new Theme();
