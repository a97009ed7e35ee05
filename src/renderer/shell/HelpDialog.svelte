<script lang="ts">
  import { answer, api } from '../api/client.ts';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import { CAUTION } from '../figures/words.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { VIEWS } from './views.ts';

  const control = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
  const SECTIONS = {
    Keys: [
      ['Undo, redo', `${control}+Z, ${control}+Shift+Z`],
      ['Save to the library', `${control}+S`],
      ['Export', `${control}+E`],
      ['Import', `${control}+O, or drop files on the window`],
      ['Change view', `${control}+1 to ${control}+${VIEWS.length}`],
      ['Start a long design', 'Enter, in any field'],
    ],
    Plots: [
      ['Read values', 'Point, or focus the plot and use the arrow keys'],
      ['Zoom', 'Drag a box, Ctrl+wheel, or + and −'],
      ['Pan', 'Shift+drag'],
      ['Reset', 'Double-click, or 0'],
      ['Green boxes', 'Where the request permits the curve to lie'],
    ],
  };
</script>

<Dialog title="Help" widthPx={520} onclose={navigation.closeDialog}>
  <Notice>{CAUTION} Check a pulse on a phantom before any other use.</Notice>
  {#each Object.entries(SECTIONS) as [title, rows] (title)}
    <table>
      <caption><h3>{title}</h3></caption>
      <tbody>
        {#each rows as [action, how] (action)}<tr><th scope="row">{action}</th><td class="muted">{how}</td></tr>{/each}
      </tbody>
    </table>
  {/each}
  {#await answer(api.about.$get()) then { version, dataFolder }}
    <p class="hint">SLfRank Studio {version}. Your library and settings are in {dataFolder}.</p>
  {/await}
</Dialog>

<style>
  td {
    font-variant-numeric: normal;
  }
  caption {
    padding: 4px 0;
    text-align: left;
  }
</style>
