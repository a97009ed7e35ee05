<script lang="ts">
  import { likenessOf } from '../../solver/analysis/likeness.ts';
  import Notice from '../components/Notice.svelte';
  import type { Action } from '../components/types.ts';
  import { tidied } from '../figures/in-words.ts';
  import { changeInWords } from '../numbers.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';

  const { subjects, reference, actions }: { subjects: NamedPulse[]; reference: NamedPulse; actions?: Action[] } =
    $props();
  const others = $derived(subjects.filter((subject) => subject !== reference));
  const { energyUt2Ms, peakUt, durationMs } = $derived(reference.pulse.report);
</script>

<!-- No saving is stated without what it was bought with. -->
{#each others as { name, pulse } (pulse.id)}
  {@const { sameJob, goal, likeForLike, differences } = likenessOf(pulse, reference.pulse)}
  <Notice tone={likeForLike ? 'info' : 'warning'} {actions}>
    {#if sameJob}
      <h3>
        {name}:
        {#if goal === 'duration'}{changeInWords(pulse.report.durationMs, durationMs)} time,{/if}
        {changeInWords(pulse.report.energyUt2Ms, energyUt2Ms)} energy,
        {changeInWords(pulse.report.peakUt, peakUt)} peak&nbsp;B1
      </h3>
    {:else}
      <h3>{name} does another job</h3>
    {/if}
    <p>
      <strong>{likeForLike ? 'Like for like' : 'Not like for like'}</strong> with {reference.name}.
      {#if differences.length === 0}Flip, width and ripples agree.{/if}
      {tidied(differences.map(({ sentence }) => sentence).join(' '))}
      {#if likeForLike && differences.length > 0}That only costs the {goal === 'duration'
          ? 'shorter pulse'
          : 'pulse of less energy'}.{/if}
    </p>
  </Notice>
{/each}

<style>
  h3 {
    font-size: 12.5px;
  }
</style>
