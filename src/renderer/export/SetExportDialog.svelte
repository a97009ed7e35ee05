<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SetPreview } from '../../main/api/exported-set.ts';
  import Notice from '../components/Notice.svelte';
  import ExportFrame, { type Call } from './ExportFrame.svelte';

  /** Several pulses in one format, be they a protocol's or a selection's. */
  interface Props {
    title: string;
    preview: Call<SetPreview>;
    download: Call<Response>;
    onclose: () => void;
    otherButtons?: Snippet;
  }

  const { title, preview, download, onclose, otherButtons }: Props = $props();
</script>

<ExportFrame {title} {preview} {download} {onclose} {otherButtons}>
  {#snippet shown({ files, warnings, instructions })}
    {#each warnings as warning, index (index)}<Notice tone="warning">{warning}</Notice>{/each}
    {#if instructions.length > 0}
      <Notice>
        <div class="stack">
          {#each instructions as text, index (index)}<p>{text}</p>{/each}
        </div>
      </Notice>
    {/if}
    <h3>{files.length} files, in a zip</h3>
    <p class="hint names">{files.map(({ name }) => name).join('\n')}</p>
  {/snippet}
</ExportFrame>

<style>
  .names {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
