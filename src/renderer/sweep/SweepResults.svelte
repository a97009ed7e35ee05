<script lang="ts">
  import { likenessOf } from '../../solver/analysis/likeness.ts';
  import { applyChanges } from '../../solver/model/errors.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { scannerWarnings } from '../../solver/model/scanner.ts';
  import type { Plot } from '../charts/plot.ts';
  import PlotCard from '../charts/PlotCard.svelte';
  import type { Cursor } from '../charts/readout.ts';
  import Swatch from '../charts/Swatch.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import FigureValue from '../figures/FigureValue.svelte';
  import GridFootnote from '../figures/GridFootnote.svelte';
  import { inWords } from '../figures/in-words.ts';
  import { KEY_FIGURES, rowsWithValues, type FigureRow } from '../figures/rows.ts';
  import { STATUS_WORDS } from '../figures/words.ts';
  import { formatNumber } from '../numbers.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { fieldAxis } from './axis.ts';
  import type { Curve, Point, Sweep } from './curves.svelte.ts';

  const {
    sweep,
    stale = false,
    sideBySide = false,
  }: { sweep: Sweep; stale?: boolean; sideBySide?: boolean } = $props();
  const axis = $derived(fieldAxis(sweep.field));
  const [ENERGY, PEAK] = KEY_FIGURES;
  const pulses = $derived(sweep.curves.flatMap(({ points }) => points.flatMap(({ pulse }) => pulse ?? [])));
  const columns = $derived(rowsWithValues(pulses, KEY_FIGURES));

  /** What differs between the first curve and the others, at any value that they share. */
  const unlike = $derived.by(() => {
    const [first, ...others] = sweep.curves;
    const aspects = others
      .flatMap(({ points }) => points)
      .flatMap(({ pulse, value }) => {
        const peer = first.points.find((point) => point.value === value)?.pulse;
        const likeness = pulse && peer && likenessOf(peer, pulse);
        return likeness && !likeness.likeForLike ? likeness.differences.map(({ aspect }) => aspect) : [];
      });
    return aspects.filter((aspect, index) => aspects.indexOf(aspect) === index);
  });

  /** An SLfRank design that misses its limits is no point on the trade-off. The other methods nearly always miss. */
  const counts = (pulse?: Pulse): pulse is Pulse =>
    pulse !== undefined && (pulse.report.limitsMet || pulse.request.method !== 'slfrank');
  const heightOf = ({ pulse }: Point, { key }: FigureRow): number => (counts(pulse) ? (pulse.report[key] ?? NaN) : NaN);

  function plotOf(row: FigureRow): Plot {
    const { name, peakLimitUt } = scanners.active;
    const limits = row === PEAK ? [{ label: `${name}: ${peakLimitUt} µT`, y: peakLimitUt }] : [];
    return {
      title: `${row.label} against ${axis.label.toLowerCase()}`,
      x: { ...axis, padded: true },
      y: { label: row.label, unit: row.unit, atLeast: [0, 0] },
      limits,
      series: sweep.curves.map(({ label, points }) => ({
        label,
        shape: 'line with markers',
        x: points.map(({ value }) => value * axis.scale),
        y: points.map((point) => heightOf(point, row)),
      })),
    };
  }

  function open(curve: Curve, { value }: Point): void {
    session.open({
      request: applyChanges(curve.request, { [sweep.field]: value }),
      origin: 'Sweep point',
      edited: true,
    });
  }

  function openNearest(row: FigureRow, { x, y }: Cursor): void {
    const across = ({ value }: Point): number => Math.abs(value * axis.scale - x);
    const up = (point: Point): number => Math.abs(heightOf(point, row) - y);
    const [nearest] = sweep.curves
      .flatMap((curve) => curve.points.filter(({ pulse }) => counts(pulse)).map((point) => ({ curve, point })))
      .sort((a, b) => across(a.point) - across(b.point) || up(a.point) - up(b.point));
    if (nearest) open(nearest.curve, nearest.point);
  }
</script>

<div class={sideBySide ? 'pair' : 'stack'}>
  {#each [ENERGY, PEAK] as row (row.key)}
    <PlotCard
      plot={plotOf(row)}
      {stale}
      heightPx={sideBySide ? 240 : 190}
      onpick={(cursor) => openNearest(row, cursor)}
    />
  {/each}
</div>
{#if unlike.length > 0}
  <Notice tone="warning">
    <strong>Not like for like.</strong> The curves also differ in {new Intl.ListFormat('en-GB').format(unlike)}.
  </Notice>
{/if}
<GridFootnote {pulses} />
<Card title="Points">
  <p class="hint">Click a point, or its value here, to open it as a design.</p>
  <table aria-label="Sweep points">
    <thead>
      <tr>
        <th>{axis.label}<br />{axis.unit}</th>
        {#each columns as { key, label, unit } (key)}<th>{label}<br />{unit}</th>{/each}
        <th>Limits</th>
        <th>Scanner</th>
      </tr>
    </thead>
    {#each sweep.curves as curve, style (curve.label)}
      <tbody>
        <tr>
          <th colspan={columns.length + 3} scope="rowgroup">
            <h3 class="row"><Swatch index={style} />{curve.label}</h3>
          </th>
        </tr>
        {#each curve.points as point, index (index)}
          {@const { pulse, problem, value } = point}
          {@const text = Number.isNaN(value) ? '–' : formatNumber(value * axis.scale)}
          <tr>
            {#if pulse}
              {@const warnings = scannerWarnings(pulse, scanners.active)}
              <th scope="row">
                <button class="link" aria-label="Open {curve.label} at {text}" onclick={() => open(curve, point)}>
                  {text}
                </button>
              </th>
              {#each columns as row (row.key)}<td>
                  <FigureValue {row} figures={pulse.report} request={pulse.request} />
                </td>{/each}
              <td class="muted">{STATUS_WORDS[pulse.report.status].short}</td>
              <td
                class={warnings.length > 0 ? 'beyond' : 'muted'}
                title={warnings.map(({ message }) => message).join(' ')}
              >
                {warnings.length > 0 ? 'Beyond' : 'Within'}
              </td>
            {:else}
              <th scope="row">{text}</th>
              <td colspan={columns.length + 2} class="hint">{inWords(problem?.message ?? '')}</td>
            {/if}
          </tr>
        {/each}
      </tbody>
    {/each}
  </table>
</Card>

<style>
  table {
    font-size: 12px;
  }
  th,
  td {
    padding-inline: 3px;
  }
  thead th {
    vertical-align: top;
  }
  .beyond {
    color: var(--warning);
    font-weight: 550;
  }
  h3 {
    margin-top: 4px;
    font-size: 12px;
  }
</style>
