<script lang="ts">
  import type { Simulated } from '../../protocol/simulate.ts';
  import { rowsFor, type ProtocolRow } from '../../protocol/wording.ts';
  import Swatch from '../charts/Swatch.svelte';
  import { formatChange, formatNumber } from '../numbers.ts';
  import { SIDES } from './plots.ts';

  const { all }: { all: Simulated[] } = $props();
  const figures = $derived(all.map((each) => each.figures));
  const shown = ({ digits }: ProtocolRow, value: number | null): string =>
    digits ? formatNumber(value, digits) : String(value);
</script>

<table aria-label="Protocol figures">
  {#if all.length > 1}
    <thead>
      <tr>
        <th>Figure</th>
        {#each all as { protocol }, side (side)}<th title={protocol.name}>
            <Swatch index={side} />
            {SIDES[side]}
          </th>{/each}
        <th>Change</th>
      </tr>
    </thead>
  {/if}
  <tbody>
    {#each rowsFor(...figures) as row (row.label)}
      {@const values = figures.map(row.value)}
      <tr>
        <th scope="row" title={row.help}>{row.label} <span class="hint">{row.unit}</span></th>
        {#each values as value, side (side)}<td><span class="value">{shown(row, value)}</span></td>{/each}
        {#if all.length > 1}<td class="hint">{formatChange(values[0], values[1])}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    font-size: 12.5px;
  }
  th,
  td {
    padding-inline: 3px;
    white-space: nowrap;
  }
</style>
