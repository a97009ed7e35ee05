<script lang="ts">
  import { FIELDS } from '../../../solver/request/fields.ts';
  import { PHASES, type RequestInput } from '../../../solver/request/schema.ts';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { optionsFrom } from '../../figures/words.ts';
  import { session } from '../../state/session.svelte.ts';
  import OptionalGroup from './OptionalGroup.svelte';

  const NUMBERS = ['timeBandwidth', 'durationMs', 'peakLimitUt'] as const;

  /** The same bandwidth in half the time, which leaves the excitation room for the phase that it must cancel. */
  function initial(): RequestInput {
    const { timeBandwidth = 8, durationMs = 4, sliceMm } = session.resolved ?? {};
    return { type: 'refocusing', phase: 'free', timeBandwidth: timeBandwidth / 2, durationMs: durationMs / 2, sliceMm };
  }
</script>

<OptionalGroup name="refocusedBy" {initial}>
  {#snippet children(partner, set)}
    <SelectField
      label="Its phase"
      value={partner.phase ?? 'linear'}
      options={optionsFrom(PHASES)}
      onchange={(phase) => set({ ...partner, phase })}
    />
    {#each NUMBERS as name (name)}
      {@const { label, unit } = FIELDS[name]}
      <NumberField
        label="Its {label[0].toLowerCase()}{label.slice(1)}"
        {unit}
        value={partner[name]}
        onchange={(value) => set({ ...partner, [name]: value })}
      />
    {/each}
  {/snippet}
</OptionalGroup>
