import { MediaQuery } from 'svelte/reactivity';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;

const prefersDark = new MediaQuery('prefers-color-scheme: dark');

class Theme {
  choice = $state<(typeof THEME_CHOICES)[number]>('system');
  readonly #system = $derived(prefersDark.current ? 'dark' : 'light');
  readonly shown = $derived(this.choice === 'system' ? this.#system : this.choice);

  /** Switching back to the system's theme follows the system again. */
  toggle(): void {
    const next = this.shown === 'dark' ? 'light' : 'dark';
    this.choice = next === this.#system ? 'system' : next;
  }
}

export const theme = new Theme();
