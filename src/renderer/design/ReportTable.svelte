<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import FigureName from '../figures/FigureName.svelte';
  import FigureValue from '../figures/FigureValue.svelte';
  import { formatFigure, rowsWithValues, type FigureRow } from '../figures/rows.ts';

  const { pulse }: { pulse: Pulse } = $props();

  function asked(row: FigureRow): string {
    const value = row.asked?.(pulse.request);
    return value === undefined ? '' : `${row.isLimit ? '≤\u00a0' : ''}${formatFigure(row, value)}`;
  }
</script>

<table aria-label="Report">
  <thead>
    <tr>
      <th>Figure</th>
      {#if !pulse.source}<th>Asked</th>{/if}
      <th>Achieved</th>
    </tr>
  </thead>
  <tbody>
    {#each rowsWithValues([pulse]) as row (row.key)}
      <tr>
        <FigureName {row} />
        {#if !pulse.source}<td class="muted">{asked(row)}</td>{/if}
        <td><FigureValue {row} figures={pulse.report} request={pulse.request} /></td>
      </tr>
    {/each}
  </tbody>
</table>
