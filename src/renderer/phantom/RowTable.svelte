<script lang="ts">
  import type { Row } from '../../phantom/wording.ts';

  const { label, headings, rows }: { label: string; headings?: string[]; rows: Row[] } = $props();
</script>

<table aria-label={label}>
  {#if headings}
    <thead>
      <tr>
        <td></td>
        {#each headings as heading, column (column)}<th scope="col">{heading}</th>{/each}
      </tr>
    </thead>
  {/if}
  <tbody>
    {#each rows as [name, ...values] (name)}
      <tr>
        <th scope="row">{name}</th>
        {#each values as value, column (column)}<td>{value}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    font-size: 12.5px;
  }
  thead th {
    overflow-wrap: anywhere;
  }
  tbody tr:last-child > * {
    border-bottom: 0;
  }
</style>
