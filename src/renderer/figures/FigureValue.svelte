<script lang="ts">
  import type { Report } from '../../solver/model/pulse.ts';
  import type { DesignRequest } from '../../solver/model/request/schema.ts';
  import { breaksLimit, formatFigure, type FigureRow } from './rows.ts';

  const { row, figures, request }: { row: FigureRow; figures: Partial<Report>; request: DesignRequest } = $props();
  const over = $derived(breaksLimit(row, request, figures));
</script>

<span class={['figure', { over }]}>
  {#if over}<span role="img" aria-label="Outside its limit" title="Outside its limit">▲</span>{/if}
  <span class="value">{formatFigure(row, figures[row.key])}</span>
</span>

<style>
  .figure {
    white-space: nowrap;
    font-weight: 550;
  }
  .over {
    color: var(--error);
  }
  [role='img'] {
    font-size: 9px;
  }
</style>
