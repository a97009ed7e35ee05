<script lang="ts">
  import type { ProtocolEntry } from '../../main/library/entry.ts';
  import { formatNumber } from '../numbers.ts';
  import { openSaved } from '../protocol/actions.ts';
  import { shelf } from './shelf.svelte.ts';
  import Tick from './Tick.svelte';
  import TickAll from './TickAll.svelte';

  /** `protocols` are the first of `all`. */
  const { protocols, all, shownId }: { protocols: ProtocolEntry[]; all: ProtocolEntry[]; shownId?: string } = $props();
  const HEADINGS = ['Echoes', 'Spacing (ms)', 'TR (ms)', 'Slices', 'Energy (µT²·ms)', 'B1 rms (µT)'];
  const ids = $derived(protocols.map(({ id }) => id));
</script>

<table class="entries" aria-label="Protocols">
  <thead>
    <tr>
      <th class="tick"><TickAll kind="protocols" {ids} all={() => all.map(({ id }) => id)} /></th>
      <th class="name">Protocol</th>
      {#each HEADINGS as heading (heading)}<th>{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each protocols as { id, name, tags, summary } (id)}
      <tr
        class:selected={shownId === id}
        onclick={() => (shelf.selected = { kind: 'protocols', id })}
        ondblclick={() => openSaved(id)}
      >
        <td class="tick"><Tick kind="protocols" {id} {name} {ids} /></td>
        <th scope="row" class="name">
          <button class="truncate title" title={name} aria-current={shownId === id}>{name}</button>
          <p class="hint truncate">{[`${summary.pulseIds.length} pulses`, ...tags].join(' · ')}</p>
        </th>
        <td>{summary.echoes}</td>
        <td>{summary.echoSpacingMs}</td>
        <td>{summary.trMs}</td>
        <td>{summary.slices}</td>
        <td>{formatNumber(summary.energyUt2Ms)}</td>
        <td>{formatNumber(summary.b1RmsUt)}</td>
      </tr>
    {/each}
  </tbody>
</table>
