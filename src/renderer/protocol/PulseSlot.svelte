<script lang="ts">
  import AudioWaveform from '@lucide/svelte/icons/audio-waveform';
  import X from '@lucide/svelte/icons/x';
  import type { Member } from '../../protocol/protocol.ts';
  import Button from '../components/Button.svelte';
  import { describe, describeWithMethod, methodName } from '../figures/words.ts';
  import { formatQuantity } from '../numbers.ts';
  import { session } from '../state/session.svelte.ts';

  const { member, onchoose, onremove }: { member: Member; onchoose: () => void; onremove?: () => void } = $props();
  const { label, pulse } = $derived(member);
  const { thicknessMm, durationMs, energyUt2Ms } = $derived(pulse.report);
  const name = $derived(pulse.name ?? describe(pulse));
  const facts = $derived([
    thicknessMm === null ? 'No gradient' : formatQuantity(thicknessMm, 'mm'),
    formatQuantity(durationMs, 'ms'),
    formatQuantity(energyUt2Ms, 'µT²·ms'),
  ]);
</script>

<div class="slot" role="group" aria-label={label}>
  <div class="row">
    <h3 class="grow">{label}</h3>
    <Button small aria-label="Change {label.toLowerCase()}" onclick={onchoose}>Change</Button>
    <Button
      small
      icon={AudioWaveform}
      label="Open {label.toLowerCase()} in Design"
      onclick={() => session.openPulse({ name, pulse })}
    />
    {#if onremove}<Button small icon={X} label="Remove {label.toLowerCase()}" onclick={onremove} />{/if}
  </div>
  <p class="truncate" title="{name} ({methodName(pulse)})">{pulse.name ?? describeWithMethod(pulse)}</p>
  <p class="hint">{facts.join(' · ')}</p>
</div>

<style>
  .slot {
    padding: 5px 6px 6px 9px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 12px;
  }
  .row {
    gap: 4px;
  }
</style>
