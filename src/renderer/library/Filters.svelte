<script lang="ts">
  import { PHASES, PULSE_TYPES } from '../../solver/model/request/schema.ts';
  import { NUCLEI } from '../../solver/model/units.ts';
  import Button from '../components/Button.svelte';
  import NumberInput from '../components/NumberInput.svelte';
  import { METHOD_NAMES, optionsFrom, STATUS_WORDS } from '../figures/words.ts';
  import { ENTRY_FIGURES, shelf } from './shelf.svelte.ts';

  const CHOICES = $derived([
    ['type', optionsFrom(PULSE_TYPES)],
    ['phase', optionsFrom(PHASES)],
    ['method', optionsFrom(Object.keys(METHOD_NAMES))],
    ['status', optionsFrom(Object.keys(STATUS_WORDS))],
    ['nucleus', optionsFrom(NUCLEI)],
    ['tag', (shelf.job.result?.tags ?? []).map((tag) => ({ value: tag, label: tag }))],
  ] as const);
  const hasPulses = $derived(shelf.kind !== 'protocols');
  const unit = $derived(ENTRY_FIGURES.find(({ key }) => key === shelf.range.key)?.unit);
</script>

<div class="toolbar row" role="group" aria-label="Filters">
  <select aria-label="Filter by kind" class:muted={!shelf.kind} bind:value={shelf.kind}>
    <option value={undefined}>Any kind</option>
    <option value="pulses">Pulses</option>
    <option value="protocols">Protocols</option>
  </select>
  {#each CHOICES.filter(([key]) => hasPulses || key === 'tag') as [key, options] (key)}
    <select aria-label="Filter by {key}" class:muted={!shelf.filters[key]} bind:value={shelf.filters[key]}>
      <option value={undefined}>Any {key}</option>
      {#each options as { value, label } (value)}<option {value}>{label}</option>{/each}
    </select>
  {/each}
  <select
    aria-label="Filter by a figure"
    hidden={!hasPulses}
    class:muted={!shelf.range.key}
    bind:value={shelf.range.key}
  >
    <option value={undefined}>Any figure</option>
    {#each ENTRY_FIGURES as { key, label } (key)}<option value={key}>{label}</option>{/each}
  </select>
  {#if shelf.range.key && hasPulses}
    {#each [['min', 'At least'], ['max', 'At most']] as const as [end, label] (end)}
      <span class="bound">
        <NumberInput
          aria-label={label}
          placeholder={end}
          {unit}
          value={shelf.range[end]}
          onchange={(value) => (shelf.range[end] = value)}
        />
      </span>
    {/each}
  {/if}
  {#if shelf.isFiltered}<Button small variant="quiet" onclick={() => shelf.clearFilters()}>Clear filters</Button>{/if}
</div>

<style>
  .toolbar {
    --control-height: 26px;
    gap: 6px;
    padding-block: 6px;
    font-size: 12px;
  }
  select,
  .bound {
    width: 104px;
  }
</style>
