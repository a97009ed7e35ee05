<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import FileUp from '@lucide/svelte/icons/file-up';
  import Magnet from '@lucide/svelte/icons/magnet';
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import logo from '../../../resources/icon.svg';
  import Button from '../components/Button.svelte';
  import { comparison } from '../state/comparison.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { theme } from '../state/theme.svelte.ts';
  import { VIEWS } from './views.ts';

  const isDark = $derived(theme.shown === 'dark');
</script>

<header class="row">
  <div class="brand row">
    <img src={logo} alt="" width="24" height="24" />
    <h1>SLfRank <span class="muted">Studio</span></h1>
  </div>
  <nav class="grow" aria-label="Views">
    {#each VIEWS as view (view.id)}
      <button
        class="row"
        aria-current={navigation.view === view.id && 'page'}
        onclick={() => (navigation.view = view.id)}
      >
        <view.icon size={15} aria-hidden="true" />
        {view.label}
        {#if view.id === 'compare' && comparison.entries.length > 0}
          <span class="count">{comparison.entries.length}</span>
        {/if}
      </button>
    {/each}
  </nav>
  <Button variant="quiet" icon={FileUp} onclick={() => (navigation.dialog = { kind: 'import', files: [] })}>
    Import
  </Button>
  <Button
    variant="quiet"
    icon={Magnet}
    title="Scanner profile"
    onclick={() => (navigation.dialog = { kind: 'scanner' })}
  >
    <span class="visually-hidden">Scanner:</span>
    <span class="scanner truncate">{scanners.active.name}</span>
  </Button>
  <Button
    variant="quiet"
    icon={isDark ? Sun : Moon}
    label={isDark ? 'Light theme' : 'Dark theme'}
    onclick={() => theme.toggle()}
  />
  <Button
    variant="quiet"
    icon={CircleQuestionMark}
    label="Help"
    onclick={() => (navigation.dialog = { kind: 'help' })}
  />
</header>

<style>
  header {
    gap: 2px;
    height: 44px;
    padding: 0 8px 0 13px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .brand {
    gap: 8px;
    width: 200px;
  }
  h1 {
    font-size: 15px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }
  h1 span {
    font-weight: 400;
  }
  nav {
    display: flex;
    align-self: stretch;
  }
  nav button {
    padding: 0 14px;
    border: 0;
    background: none;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -4px;
  }
  nav button:hover {
    color: var(--text);
  }
  nav [aria-current='page'] {
    box-shadow: 0 -2px var(--accent) inset;
    color: var(--text);
  }
  .count {
    padding: 0 6px;
    border-radius: 8px;
    background: var(--accent-wash);
    color: var(--accent);
    font-size: var(--small);
  }
  .scanner {
    max-width: 170px;
  }
  @media (width < 1060px) {
    .brand {
      width: 32px;
    }
    h1 {
      position: absolute;
      opacity: 0;
      pointer-events: none;
    }
    nav button {
      padding: 0 10px;
    }
  }
</style>
