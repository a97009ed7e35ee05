import './without-eval.ts';
import '@fontsource-variable/inter/wght.css';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import { restoreSettings } from './state/remember.svelte.ts';
import { session } from './state/session.svelte.ts';
import { toasts } from './state/toasts.svelte.ts';
import './styles/tokens.css';
import './styles/base.css';

// Canvas text is not redrawn when a font arrives, so the plots wait for it.
await Promise.allSettled([toasts.attempt(restoreSettings), document.fonts.load("11px 'Inter Variable'")]);
session.refresh();
mount(App, { target: document.body });
