<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { placed, type Place } from '../../protocol/places.ts';
  import { MAX_PREPARATIONS, membersOf, roomyEchoSpacingMs } from '../../protocol/protocol.ts';
  import type { Protocol, Timing } from '../../protocol/protocol.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import Button from '../components/Button.svelte';
  import NumberField from '../components/NumberField.svelte';
  import TextField from '../components/TextField.svelte';
  import type { Action } from '../components/types.ts';
  import { desk } from './desk.svelte.ts';
  import { faultInWords } from './faults.ts';
  import FlipsField from './FlipsField.svelte';
  import PulsePicker from './PulsePicker.svelte';
  import PulseSlot from './PulseSlot.svelte';

  type Key = Exclude<keyof Timing, 'flipsDeg'>;

  const { protocol }: { protocol: Protocol } = $props();
  const { preparations, excitation, refocusing } = $derived(protocol);
  const { problem } = $derived(desk.simulation);
  let choosing = $state<Place>();

  const errorAt = (field: string): string | undefined => (problem?.field === field ? faultInWords(problem) : undefined);

  function roomierSpacing(): Action {
    const echoSpacingMs = roomyEchoSpacingMs(excitation, refocusing);
    return { label: `Use ${echoSpacingMs} ms`, run: () => desk.edit({ echoSpacingMs }) };
  }

  function choose(place: Place, pulse: Pulse): void {
    desk.edit(placed(protocol, place, pulse));
    choosing = undefined;
  }
</script>

{#snippet number(key: Key, label: string, unit?: string, placeholder?: string, help?: string)}
  <NumberField
    {label}
    {unit}
    {placeholder}
    {help}
    required={!placeholder}
    value={protocol[key]}
    error={errorAt(key)}
    fix={key === 'echoSpacingMs' ? roomierSpacing() : undefined}
    onchange={(value) => desk.edit({ [key]: value })}
  />
{/snippet}

<TextField label="Name" error={errorAt('name')} bind:value={() => protocol.name, (name) => desk.edit({ name })} />
{#each membersOf(protocol) as member, index (member.label)}
  {@const place = member.role === 'preparation' ? index : member.role}
  <PulseSlot
    {member}
    onchoose={() => (choosing = place)}
    onremove={place === index ? () => desk.edit({ preparations: preparations.toSpliced(index, 1) }) : undefined}
  />
  {#if place === index}
    <NumberField
      required
      label="Lead {index + 1}"
      help="From its centre to the excitation’s."
      unit="ms"
      value={preparations[index].leadMs}
      error={errorAt(`preparations.${index}.leadMs`)}
      onchange={(leadMs = 0) => desk.edit({ preparations: preparations.with(index, { pulse: member.pulse, leadMs }) })}
    />
  {/if}
{/each}
{#if preparations.length < MAX_PREPARATIONS}
  <Button small variant="quiet" icon={Plus} onclick={() => (choosing = preparations.length)}>
    Add an inversion or saturation
  </Button>
{/if}
<FlipsField value={protocol.flipsDeg} onchange={(flipsDeg) => desk.edit({ flipsDeg })} />
{@render number('echoSpacingMs', 'Echo spacing', 'ms')}
{@render number('trMs', 'TR', 'ms')}
{@render number('slices', 'Slices')}
{@render number('b1RmsLimitUt', 'B1 rms limit', 'µT', 'None')}
{@render number('t1Ms', 'T1', 'ms')}
{@render number('t2Ms', 'T2', 'ms')}
{@render number('crusherCycles', 'Crushers', 'cycles', 'Ideal', 'The phase that each lobe leaves across the slice.')}

{#if choosing !== undefined}
  {@const place = choosing}
  <PulsePicker {place} onpick={(pulse) => choose(place, pulse)} onclose={() => (choosing = undefined)} />
{/if}
