<script lang="ts">
  import AudioWaveform from '@lucide/svelte/icons/audio-waveform';
  import EmptyState from '../components/EmptyState.svelte';
  import ImportedPanel from '../import/ImportedPanel.svelte';
  import { plotOptions } from '../plots/options.svelte.ts';
  import PulsePlots from '../plots/PulsePlots.svelte';
  import { session } from '../state/session.svelte.ts';
  import { takesLong } from '../state/takes-long.ts';
  import TradeOff from '../sweep/TradeOff.svelte';
  import Actions from './Actions.svelte';
  import Activity from './Activity.svelte';
  import InUse from './form/InUse.svelte';
  import RequestForm from './form/RequestForm.svelte';
  import PresetPicker from './PresetPicker.svelte';
  import ReportPanel from './ReportPanel.svelte';

  const origin = $derived(session.draft.origin);
  const imported = $derived(session.draft.fixed?.source && session.draft.fixed);
  const traces = $derived(session.shown && [{ ...session.shown, name: 'This pulse', style: 0 }]);
</script>

{#snippet tradeOff()}<TradeOff />{/snippet}

<div class="design">
  <section class="side request" aria-label="Request">
    <PresetPicker />
    <!-- A new starting point folds the form again. -->
    {#key origin}
      <div class="panel">
        {#if imported}<ImportedPanel pulse={imported} />{:else}<RequestForm />{/if}
      </div>
    {/key}
    {#if !imported}<InUse />{/if}
  </section>
  {#if traces}
    <PulsePlots
      {traces}
      bind:tab={plotOptions.designTab}
      stale={session.outdated}
      extra={imported || takesLong(session.request) ? undefined : { label: 'Duration', content: tradeOff }}
    />
  {:else if session.progress}
    <EmptyState icon={AudioWaveform} title="Designing" text="The pulse appears here as soon as it is found." />
  {:else}
    <EmptyState
      icon={AudioWaveform}
      title="No pulse yet"
      text={session.awaitsStart ? 'Click “Design it”.' : 'Correct the request, or choose a preset.'}
    />
  {/if}
  <div class="side result">
    <Activity />
    <ReportPanel />
    <Actions />
  </div>
</div>

<style>
  .design {
    display: grid;
    grid-template: minmax(0, 1fr) / clamp(min(292px, 30vw), 23vw, 340px) minmax(0, 1fr) clamp(290px, 22vw, 340px);
  }
  .side {
    display: flex;
    flex-direction: column;
    background: var(--surface);
  }
  .request {
    --control-width: 124px;
    border-right: 1px solid var(--line);
  }
  .panel {
    flex: 1;
  }
  .result {
    border-left: 1px solid var(--line);
  }
</style>
