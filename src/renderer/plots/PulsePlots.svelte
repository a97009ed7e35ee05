<script lang="ts">
  import type { Snippet } from 'svelte';
  import Segmented from '../components/Segmented.svelte';
  import type { Trace } from '../state/named-pulse.ts';
  import ConvergenceTab from './ConvergenceTab.svelte';
  import { plotOptions } from './options.svelte.ts';
  import ProfileTab from './ProfileTab.svelte';
  import RobustnessTab from './RobustnessTab.svelte';

  interface Props {
    traces: Trace[];
    stale?: boolean;
    /** A further tab, of the view's own. */
    extra?: { label: string; content: Snippet };
  }

  const { traces, stale = false, extra }: Props = $props();
  const TABS = { Pulse: ProfileTab, Robustness: RobustnessTab, Convergence: ConvergenceTab };
  const ACROSS = [
    { value: 'Hz', label: 'Hz' },
    { value: 'mm', label: 'mm' },
  ] as const;

  let chosen = $state('Pulse');
  const names = $derived([...Object.keys(TABS), ...(extra ? [extra.label] : [])]);
  const shown = $derived(names.includes(chosen) ? chosen : names[0]);
  const Tab = $derived(TABS[shown as keyof typeof TABS]);
</script>

<div class="area">
  <div class="row bar">
    <Segmented
      label="Plots"
      variant="tabs"
      options={names.map((name) => ({ value: name, label: name }))}
      bind:value={() => shown, (name) => (chosen = name)}
    />
    {#if Tab && Tab !== ConvergenceTab}
      <Segmented label="Horizontal axis" variant="tabs" options={ACROSS} bind:value={plotOptions.across} />
    {/if}
  </div>
  <div class="content">
    {#if Tab}<Tab {traces} {stale} />{:else}{@render extra?.content()}{/if}
  </div>
</div>

<style>
  .area {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .bar {
    justify-content: space-between;
    padding: var(--gap);
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--gap);
    padding: 0 var(--gap) var(--gap);
    overflow-y: auto;
  }
</style>
