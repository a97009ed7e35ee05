<script lang="ts">
  import { toasts } from '../state/toasts.svelte.ts';
  import type { Kind } from './shelf.svelte.ts';
  import { ticks } from './ticks.svelte.ts';

  /** `ids` are those in view, and `all` gives every match. */
  const { kind, ids, all }: { kind: Kind; ids: string[]; all: () => string[] | Promise<string[]> } = $props();
  const ticked = $derived(ids.filter((id) => ticks[kind].has(id)).length);

  function tickAll(on: boolean): void {
    ticks.set(kind, ids, on);
    void toasts.attempt(async () => ticks.set(kind, await all(), on));
  }
</script>

<input
  type="checkbox"
  aria-label="Select all {kind}"
  title="Select every match"
  indeterminate={ticked > 0 && ticked < ids.length}
  bind:checked={() => ticked === ids.length, tickAll}
/>
