<script lang="ts">
  import type { Snippet } from 'svelte';
  import Segmented from '../components/Segmented.svelte';
  import type { Option } from '../components/types.ts';
  import type { Trace } from '../state/named-pulse.ts';
  import { Across, acrossUnits, hasVaryingGradient, Spectral } from './axes.ts';
  import ConvergenceTab from './ConvergenceTab.svelte';
  import GradientTab from './GradientTab.svelte';
  import { plotOptions } from './options.svelte.ts';
  import ProfileTab from './ProfileTab.svelte';
  import RobustnessTab from './RobustnessTab.svelte';

  interface Props {
    traces: Trace[];
    stale?: boolean;
    tab?: string;
    /** A further tab, of the view's own. */
    extra?: { label: string; content: Snippet };
  }

  let { traces, stale = false, tab = $bindable('Pulse'), extra }: Props = $props();
  const TABS = { Pulse: ProfileTab, Gradient: GradientTab, Robustness: RobustnessTab, Convergence: ConvergenceTab };
  const optionsOf = <Value extends string>(values: Value[]): Option<Value>[] =>
    values.map((value) => ({ value, label: value }));

  const units = $derived(acrossUnits(traces));
  const spectral = $derived(new Spectral(traces));
  const names = $derived([
    'Pulse',
    ...(traces.some(hasVaryingGradient) ? ['Gradient'] : []),
    'Robustness',
    ...(traces.some(({ pulse }) => pulse.report.convergence.length > 0) ? ['Convergence'] : []),
    ...(extra ? [extra.label] : []),
  ]);
  const shown = $derived(names.includes(tab) ? tab : names[0]);
  const Tab = $derived(TABS[shown as keyof typeof TABS]);
  const plotsFrequency = $derived(
    Tab === RobustnessTab
      ? traces.some(hasVaryingGradient)
      : Tab === ProfileTab && traces.some(({ curves }) => curves.spectrum),
  );
</script>

<div class="area">
  <div class="row bar">
    <Segmented
      label="Plots"
      variant="tabs"
      options={optionsOf(names)}
      bind:value={() => shown, (name) => (tab = name)}
    />
    {#if Tab && Tab !== ConvergenceTab && units.length > 1}
      <Segmented
        label="Horizontal axis"
        variant="tabs"
        options={optionsOf(units)}
        bind:value={() => new Across(traces).unit, (unit) => (plotOptions.across = unit)}
      />
    {:else if plotsFrequency && spectral.units.length > 1}
      <Segmented
        label="Frequency axis"
        variant="tabs"
        options={optionsOf(spectral.units)}
        bind:value={() => spectral.unit, (unit) => (plotOptions.spectrumUnit = unit)}
      />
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
    flex-wrap: wrap;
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
