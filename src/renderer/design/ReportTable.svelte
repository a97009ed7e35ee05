<script lang="ts">
  import { isShortest } from '../../solver/analysis/likeness.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import FigureName from '../figures/FigureName.svelte';
  import FigureValue from '../figures/FigureValue.svelte';
  import { formatFigure, type FigureRow } from '../figures/rows.ts';
  import { isJudged } from '../figures/verdict.ts';

  const { label, pulse, rows }: { label: string; pulse: Pulse; rows: FigureRow[] } = $props();

  function asked(row: FigureRow): string {
    const wasFound = row.key === 'durationMs' && isShortest(pulse);
    const value =
      (pulse.source && !(row.isLimit && isJudged(pulse))) || wasFound ? undefined : row.asked?.(pulse.request);
    return value === undefined ? '' : `${row.isLimit ? '≤\u00a0' : ''}${formatFigure(row, value)}`;
  }

  const showsAsked = $derived(rows.some(asked));
</script>

<table aria-label={label}>
  {#if showsAsked}<thead><tr><th>Figure</th><th>Asked</th><th>Achieved</th></tr></thead>{/if}
  <tbody>
    {#each rows as row (row.key)}
      <tr>
        <FigureName {row} />
        {#if showsAsked}<td class="muted">{asked(row)}</td>{/if}
        <td><FigureValue {row} figures={pulse.report} request={pulse.request} /></td>
      </tr>
    {/each}
  </tbody>
</table>
