<script lang="ts">
  import { risksOf } from '../../solver/analysis/risks.ts';
  import { FIELDS } from '../../solver/model/request/fields.ts';
  import type { RequestInput } from '../../solver/model/request/schema.ts';
  import { significant } from '../../solver/model/units.ts';
  import Fairness from '../compare/Fairness.svelte';
  import FigureTable from '../compare/FigureTable.svelte';
  import { inWords, isPercentField } from '../figures/in-words.ts';
  import { verdictOf } from '../figures/verdict.ts';
  import { CAUTION, formatDate } from '../figures/words.ts';
  import type { Trace } from '../state/named-pulse.ts';

  interface Props {
    traces: Trace[];
    reference: Trace;
    images: { title: string; address: string }[];
    version: string;
  }

  const { traces, reference, images, version }: Props = $props();
  const names = $derived(
    (Object.keys(FIELDS) as (keyof RequestInput)[]).filter((name) =>
      traces.some(({ pulse }) => pulse.request[name] !== undefined),
    ),
  );

  function text(value: unknown, scale: number): string {
    if (typeof value === 'number') return String(significant(scale * value, 5));
    return typeof value === 'string' ? value : (JSON.stringify(value) ?? '–');
  }
</script>

<h1>RF pulse comparison</h1>
<p class="hint">SLfRank Studio {version}, {formatDate(new Date().toISOString())}. {CAUTION}</p>

<h2>Figures</h2>
<Fairness subjects={traces} {reference} />
<FigureTable {traces} {reference} forPrint />

<h2>Verdicts</h2>
{#each traces as { name, pulse, style } (style)}
  {@const { headline, detail } = verdictOf(pulse)}
  <p><strong>{name}</strong>: {headline}. {detail} {pulse.report.notes.map(inWords).join(' ')}</p>
  {#each risksOf(pulse) as { text }, index (index)}<p class="notice warning">{text}</p>{/each}
{/each}

<h2>Plots</h2>
<p class="hint">Green boxes show where the request of “{traces[0].name}” permits the curve to lie.</p>
<div class="plots">
  {#each images as { title, address }, index (index)}<img src={address} alt={title} />{/each}
</div>

<h2>Requests</h2>
<table>
  <thead>
    <tr>
      <th>Field</th>
      {#each traces as { name, style } (style)}<th>{name}</th>{/each}
    </tr>
  </thead>
  <tbody>
    <tr>
      <th>Pulse id</th>
      {#each traces as { pulse, style } (style)}<td>{pulse.id}</td>{/each}
    </tr>
    {#each names as name (name)}
      <tr>
        <th>{FIELDS[name].label} <span class="hint">{isPercentField(name) ? '%' : FIELDS[name].unit}</span></th>
        {#each traces as { pulse, style } (style)}
          <td>
            {name === 'method' && pulse.source
              ? `imported from ${pulse.source.fileName}`
              : text(pulse.request[name], isPercentField(name) ? 100 : 1)}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
