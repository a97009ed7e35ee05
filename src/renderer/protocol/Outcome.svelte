<script lang="ts">
  import { overrunInWords } from '../../protocol/budget.ts';
  import type { Simulated } from '../../protocol/simulate.ts';
  import { pulseChangeInWords } from '../../protocol/wording.ts';
  import Notice from '../components/Notice.svelte';
  import { tidied } from '../figures/in-words.ts';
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
<!-- One risk is always in sight, and the others do not push the figures out of it. -->
{#if risks.length > 0}
  <Notice tone="warning">{tidied(risks[0])}{risks.length > 1 ? ` (${risks.length - 1} more below.)` : ''}</Notice>
{/if}
<TrainTable {all} />
{#each risks.slice(1) as risk, index (index)}<Notice tone="warning">{tidied(risk)}</Notice>{/each}
{#if desk.work?.changes}
  <Notice>
    {#each desk.work.changes as change (change.label)}<p>{pulseChangeInWords(change)}</p>{/each}
  </Notice>
{/if}
<p class="hint">Simulated on resonance. B1 rms is not SAR: the scanner’s own check decides.</p>
