<script lang="ts">
  import type { Report } from '../../solver/pulse.ts';
  import type { DesignRequest } from '../../solver/request/schema.ts';
  import { exceedsLimit, figureIn, type FigureRow } from './rows.ts';

  const { row, figures, request }: { row: FigureRow; figures: Partial<Report>; request: DesignRequest } = $props();
  const over = $derived(exceedsLimit(row, request, figures));
</script>

{#if over}<span class="over" role="img" aria-label="Over its limit" title="Over its limit">▲</span>{/if}
<span class={['value', { over }]}>{figureIn(row, figures)}</span>

<style>
  .value {
    font-weight: 550;
  }
  .over {
    color: var(--error);
  }
  [role='img'] {
    font-size: 9px;
  }
</style>
