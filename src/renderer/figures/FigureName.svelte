<script lang="ts">
  import type { FigureRow } from './rows.ts';

  const { row }: { row: FigureRow } = $props();
</script>

<th scope="row" title={row.help}>{row.label} <span class="hint">{row.unit}</span></th>

<style>
  th {
    white-space: nowrap;
  }
</style>
