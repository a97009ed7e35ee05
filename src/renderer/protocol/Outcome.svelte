<script lang="ts">
  import { overrunInWords } from '../../protocol/budget.ts';
  import type { Simulated } from '../../protocol/simulate.ts';
  import { pulseChangeInWords } from '../../protocol/wording.ts';
  import Notice from '../components/Notice.svelte';
  import Budget from './Budget.svelte';
  import { desk } from './desk.svelte.ts';
  import SideBySide from './SideBySide.svelte';
  import TrainTable from './TrainTable.svelte';

  const { all }: { all: Simulated[] } = $props();
  const [own] = $derived(all);
  // The budget's own notice has said it.
  const risks = $derived(own.figures.warnings.filter((text) => text !== overrunInWords(own.protocol, own.figures)));
</script>

<Budget {...own} />
{#if desk.reference}<SideBySide {own} name={desk.reference.name} />{/if}
{#each risks as risk, index (index)}<Notice tone="warning">{risk}</Notice>{/each}
<TrainTable {all} />
{#if desk.work?.changes}
  <Notice>
    {#each desk.work.changes as change (change.label)}<p>{pulseChangeInWords(change)}</p>{/each}
  </Notice>
{/if}
<p class="hint">Simulated on resonance. B1 rms is not SAR: the scanner’s own check decides.</p>
