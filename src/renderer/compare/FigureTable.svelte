<script lang="ts">
  import type { Snippet } from 'svelte';
  import { likenessOf } from '../../solver/analysis/likeness.ts';
  import Swatch from '../charts/Swatch.svelte';
  import FigureName from '../figures/FigureName.svelte';
  import FigureValue from '../figures/FigureValue.svelte';
  import GridFootnote, { paysForItsGrid } from '../figures/GridFootnote.svelte';
  import { figureOf, rowsWithValues, type FigureRow } from '../figures/rows.ts';
  import StatusBadge from '../figures/StatusBadge.svelte';
  import { isJudged } from '../figures/verdict.ts';
  import { capitalised } from '../figures/words.ts';
  import { formatChange, tidy } from '../numbers.ts';
  import type { Trace } from '../state/named-pulse.ts';

  interface Props {
    traces: Trace[];
    reference: Trace;
    controls?: Snippet<[Trace]>;
    /** Keys the columns in the colours of printed plots. */
    forPrint?: boolean;
  }

  const { traces, reference, controls, forPrint = false }: Props = $props();
  let showsDetails = $state(false);

  const rows = $derived(
    rowsWithValues(traces.map(({ pulse }) => pulse)).filter(({ isDetail }) => !isDetail || showsDetails || forPrint),
  );

  function change(row: FigureRow, { pulse }: Trace): string {
    // These are errors, often near 0, and a percentage of one says nothing.
    if (row.unit === '%' || row.key === 'phaseErrorDeg' || row.key === 'rankError') return '';
    const sameModel = !row.key.startsWith('hard') || pulse.request.samples === reference.pulse.request.samples;
    if (!sameModel || !likenessOf(pulse, reference.pulse).sameJob) return '';
    return formatChange(figureOf(row, pulse), figureOf(row, reference.pulse));
  }
</script>

<table aria-label="Figures">
  <thead>
    <tr>
      <th>Figure</th>
      {#each traces as trace (trace.style)}
        <th scope="col">
          <Swatch index={trace.style} {forPrint} />
          <div class="name" title={trace.name}>{trace.name}</div>
          {@render controls?.(trace)}
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#if traces.some(({ pulse }) => pulse.request.type !== reference.pulse.request.type)}
      <tr>
        <th scope="row">Type</th>
        {#each traces as { pulse, style } (style)}<td class="hint">{capitalised(pulse.request.type)}</td>{/each}
      </tr>
    {/if}
    <tr>
      <th scope="row">Limits</th>
      {#each traces as { pulse, style } (style)}
        <td><StatusBadge status={pulse.report.status} imported={!isJudged(pulse)} /></td>
      {/each}
    </tr>
    {#if traces.some(({ pulse }) => pulse.request.b1Range)}
      <tr>
        <th scope="row" title="The ripples are the worst over this range.">Judged at B1 <span class="hint">%</span></th>
        {#each traces as { pulse, style } (style)}
          {@const { min = 1, max = 1 } = pulse.request.b1Range ?? {}}
          <td>{[...new Set([min, max])].map((scale) => tidy(100 * scale)).join(' to ')}</td>
        {/each}
      </tr>
    {/if}
    {#each rows as row (row.key)}
      <tr>
        <FigureName {row} />
        {#each traces as trace (trace.style)}
          <td>
            {#if row.key === 'energyUt2Ms' && paysForItsGrid(trace.pulse)}<span class="hint" title="See the note below">
                †
              </span>{/if}
            <FigureValue
              {row}
              figures={figureOf(row, trace.pulse) === undefined ? {} : trace.pulse.report}
              request={trace.pulse.request}
            />
            {#if trace !== reference}<span class="change hint">{change(row, trace)}</span>{/if}
          </td>
        {/each}
      </tr>
      {#if row.key === 'centreFlipDeg'}
        <tr>
          <th scope="row" title="The least and the most in the pass band.">Pass band <span class="hint">°</span></th>
          {#each traces as { pulse: { report }, style } (style)}
            <td>{report.minFlipDeg.toFixed(1)} to {report.maxFlipDeg.toFixed(1)}</td>
          {/each}
        </tr>
      {/if}
    {/each}
  </tbody>
</table>
<div class="notes">
  {#if !forPrint}
    <button class="link" aria-expanded={showsDetails} onclick={() => (showsDetails = !showsDetails)}>Details</button>
  {/if}
  <GridFootnote pulses={traces.map(({ pulse }) => pulse)} />
  <p class="hint">
    Percentages are against “{reference.name}”. ▲ is outside the pulse’s own limit.
  </p>
</div>

<style>
  thead th {
    padding-inline: 0 6px;
    vertical-align: bottom;
  }
  thead th:last-child {
    padding-right: 0;
  }
  .name {
    display: -webkit-box;
    overflow: hidden;
    color: var(--text);
    font-size: 12px;
    font-weight: 600;
    line-height: 1.25;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  table {
    table-layout: fixed;
  }
  tbody :global(:is(th, td)) {
    padding-block: 3px;
  }
  thead th:first-child {
    width: 132px;
  }
  tbody :global(*) {
    vertical-align: baseline;
  }
  .change {
    display: inline-block;
    min-width: 52px;
    white-space: nowrap;
  }
  .change:empty {
    height: 0;
  }
  .notes {
    display: grid;
    gap: 6px;
    margin-top: 8px;
  }
</style>
