<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import Notice from '../components/Notice.svelte';
  import FigureName from '../figures/FigureName.svelte';
  import FigureValue from '../figures/FigureValue.svelte';
  import { figureRows } from '../figures/rows.ts';
  import { formatNumber } from '../numbers.ts';
  import type { ExportPreview } from './exporter.svelte.ts';

  const { preview, pulse }: { preview: ExportPreview; pulse: Pulse } = $props();
  const { files, figures, refitted, warnings, instructions, waveform } = $derived(preview);
  const ROWS = figureRows(
    'passRipple',
    'stopRipple',
    'centreFlipDeg',
    'peakUt',
    'energyUt2Ms',
    'durationMs',
    'isodelayMs',
  );
  const sizeOf = (bytes: number): string => (bytes < 1000 ? `${bytes} B` : `${formatNumber(bytes / 1000)} kB`);
</script>

{#if !pulse.source}
  <Notice tone={figures.limitsMet ? 'good' : 'warning'}>
    Read back from these bytes and simulated, the pulse {figures.limitsMet ? 'meets' : 'does not meet'} its limits.
  </Notice>
{/if}
{#if refitted}<Notice>Refitted to {refitted.points} points at {refitted.dwellUs} µs. {refitted.reason}</Notice>{/if}
{#each warnings.filter((text) => !instructions.includes(text)) as warning, index (index)}
  <Notice tone="warning">{warning}</Notice>
{/each}
{#if instructions.length > 0}<Notice>{instructions.join(' ')}</Notice>{/if}

<table aria-label="Figures as written">
  <thead><tr><th>Figure</th><th>The pulse</th><th>As written</th></tr></thead>
  <tbody>
    {#each ROWS as row (row.key)}
      <tr>
        <FigureName {row} />
        {#each [pulse.report, figures] as column, index (index)}
          <td><FigureValue {row} figures={column} request={pulse.request} /></td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<h3>
  {files.length === 1 ? 'One file' : `${files.length} files, in a zip`}
  <span class="hint">{waveform.reHz.length} points at {Number(waveform.dwellUs.toPrecision(4))} µs</span>
</h3>
<div>
  {#each files as { name, size, sha256, text }, index (name)}
    <details name="files" open={index === files.findIndex((file) => file.text)}>
      <summary>{name} <span class="hint">{sizeOf(size)}</span></summary>
      <textarea
        readonly
        aria-label="Start of {name}"
        wrap="off"
        rows={text ? 8 : 2}
        value={text ?? `Binary file\nSHA-256 ${sha256}`}></textarea>
    </details>
  {/each}
</div>

<style>
  h3 span {
    margin-left: 6px;
    font-weight: 400;
  }
  summary {
    padding: 2px 0;
  }
  textarea {
    width: 100%;
    border-color: var(--line);
    background: var(--sunken);
    font:
      11px/1.35 ui-monospace,
      monospace;
    tab-size: 4;
  }
</style>
