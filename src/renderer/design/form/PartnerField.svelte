<script lang="ts">
  import { FIELDS } from '../../../solver/model/request/fields.ts';
  import { PHASES, type RequestInput } from '../../../solver/model/request/schema.ts';
  import { significant } from '../../../solver/model/units.ts';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { optionsFrom } from '../../figures/words.ts';
  import { session } from '../../state/session.svelte.ts';
  import OptionalGroup from './OptionalGroup.svelte';

  const NUMBERS = ['timeBandwidth', 'durationMs', 'peakLimitUt'] as const;

  /** Below this a refocusing pulse has no flat pass band to match. */
  const LEAST_TIME_BANDWIDTH = 4;

  /** The same bandwidth in half the time, which leaves the excitation room for the phase that it must cancel. */
  const sizes = $derived.by(() => {
    const { timeBandwidth = 8, durationMs = 4 } = session.resolved ?? {};
    const share = Math.max(0.5, LEAST_TIME_BANDWIDTH / timeBandwidth);
    const times = (factor: number): { timeBandwidth: number; durationMs: number } => ({
      timeBandwidth: significant(factor * timeBandwidth, 4),
      durationMs: significant(factor * durationMs, 4),
    });
    return { refocusing: times(share), excitation: times(2 * share) };
  });

  function initial(): RequestInput {
    return { type: 'refocusing', phase: 'free', ...sizes.refocusing, sliceMm: session.resolved?.sliceMm };
  }
</script>

<OptionalGroup name="refocusedBy" {initial} along={() => sizes.excitation}>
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
