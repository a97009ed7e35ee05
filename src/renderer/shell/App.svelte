<script lang="ts">
  import { collectUnread } from '../components/unread.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { theme } from '../state/theme.svelte.ts';
  import Dialogs from './Dialogs.svelte';
  import { openDropped } from './dropped.ts';
  import { handleShortcut } from './shortcuts.ts';
  import StatusBar from './StatusBar.svelte';
  import TopBar from './TopBar.svelte';
  import { VIEWS } from './views.ts';

  collectUnread();
  const view = $derived(VIEWS.find(({ id }) => id === navigation.view) ?? VIEWS[0]);

  $effect(() => {
    document.documentElement.dataset.theme = theme.shown;
  });

  function takeDrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (event.defaultPrevented || files.length === 0) return;
    event.preventDefault();
    void openDropped(files);
  }
</script>

<svelte:window onkeydown={handleShortcut} ondragover={(event) => event.preventDefault()} ondrop={takeDrop} />

<div class="app">
  <TopBar />
  <main aria-label={view.label}><view.component /></main>
  <StatusBar />
</div>
<Dialogs />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    min-width: 860px;
    height: 100vh;
  }
  main {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
