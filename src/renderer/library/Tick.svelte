<script lang="ts">
  import type { Kind } from './shelf.svelte.ts';
  import { ticks } from './ticks.svelte.ts';

  /** `ids` are those in view, in their order. */
  const { kind, id, name, ids }: { kind: Kind; id: string; name: string; ids: string[] } = $props();
</script>

<input
  type="checkbox"
  aria-label="Select {name}"
  checked={ticks[kind].has(id)}
  onclick={({ currentTarget, shiftKey }) => ticks.click(kind, id, currentTarget.checked, shiftKey ? ids : undefined)}
  ondblclick={(event) => event.stopPropagation()}
/>
