<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, controls, children }: { label: string; controls: Snippet; children: Snippet } = $props();
</script>

<div class="workspace">
  <section class="panel stack" aria-label={label}>{@render controls()}</section>
  <div class="results">{@render children()}</div>
</div>

<style>
  .workspace {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 300px minmax(0, 1fr);
    min-height: 0;
  }
  section {
    border-right: 1px solid var(--line);
  }
  .results {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
    padding: var(--gap);
    overflow-y: auto;
  }
</style>
