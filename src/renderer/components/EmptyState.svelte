<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';

  const {
    icon: Icon,
    title,
    text,
    children,
  }: { icon: LucideIcon; title: string; text: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <span class="muted"><Icon size={30} strokeWidth={1.4} aria-hidden="true" /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  <div class="row">{@render children?.()}</div>
</div>

<style>
  .empty {
    display: grid;
    flex: 1;
    place-content: center;
    justify-items: center;
    gap: 8px;
    padding: 40px 20px;
    text-align: center;
  }
  h2 {
    font-size: 15px;
  }
  p {
    max-width: 420px;
    margin-bottom: 6px;
  }
</style>
