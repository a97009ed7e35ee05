<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import X from '@lucide/svelte/icons/x';
  import type { Simulated } from '../../protocol/simulate.ts';
  import { changeInWords, differencesOf, timingDifferencesOf } from '../../protocol/wording.ts';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import { alignReference, swapSides } from './actions.ts';
  import { desk } from './desk.svelte.ts';

  const { own, name }: { own: Simulated; name: string } = $props();
  const { result, problem } = $derived(desk.referenceSimulation);
</script>

<div class="row">
  <h2 class="grow truncate" title={name}>B: {name}</h2>
  <Button small variant="quiet" icon={ArrowLeftRight} label="Swap A and B" onclick={swapSides} />
  <Button small variant="quiet" icon={X} label="Stop comparing" onclick={() => desk.setReference(undefined)} />
</div>
{#if problem}
  <Notice tone="error">{problem.message}</Notice>
{:else if result}
  {@const differences = differencesOf(result, own)}
  {@const canAlign = timingDifferencesOf(result, own).length > 0}
  <p><strong>A has {changeInWords(result.figures, own.figures)}.</strong></p>
  {#if differences.length > 0}
    <Notice tone="warning" actions={canAlign ? [{ label: 'Give B the timing of A', run: alignReference }] : []}>
      Not like for like: from B to A, {differences.join('; ')}.
    </Notice>
  {/if}
{/if}
