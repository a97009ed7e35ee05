<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } = $props();
</script>

<section aria-label={title}>
  <header class="row">
    <h2 class="grow truncate" {title}>{title}</h2>
    {@render actions?.()}
  </header>
  {@render children()}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-width: 0;
    padding: 6px 12px 8px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
  }
  header {
    min-height: 26px;
  }
  @media (width < 1060px) {
    header {
      flex-wrap: wrap;
      justify-content: flex-end;
      row-gap: 2px;
    }
    h2 {
      flex-basis: auto;
    }
  }
</style>
