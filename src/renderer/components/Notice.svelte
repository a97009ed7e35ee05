<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import type { Action, Tone } from './types.ts';

  const { tone = 'info', actions = [], children }: { tone?: Tone; actions?: Action[]; children: Snippet } = $props();
  const Icon = $derived({ info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert }[tone]);
</script>

<div class="notice {tone}" role={tone === 'error' ? 'alert' : undefined}>
  <span class="icon"><Icon size={15} aria-hidden="true" /></span>
  <div class="grow">
    {@render children()}
    {#if actions.length > 0}
      <div class="actions row">
        {#each actions as action (action.label)}
          <Button small onclick={action.run}>{action.label}</Button>
        {/each}
      </div>
    {/if}
  </div>
</div>

<style>
  .notice {
    display: flex;
    gap: 8px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--wash, var(--accent-wash));
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  .icon {
    display: flex;
    padding-top: 1px;
    color: var(--ink, var(--accent));
  }
  .good {
    --ink: var(--good);
    --wash: var(--good-wash);
  }
  .warning {
    --ink: var(--warning);
    --wash: var(--warning-wash);
  }
  .error {
    --ink: var(--error);
    --wash: var(--error-wash);
  }
  .actions {
    flex-wrap: wrap;
    margin-top: 6px;
  }
</style>
