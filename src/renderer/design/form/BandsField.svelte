<script lang="ts">
  import { MAX_BANDS, type Bands } from '../../../solver/model/request/schema.ts';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { optionsFrom } from '../../figures/words.ts';
  import { session } from '../../state/session.svelte.ts';
  import OptionalGroup from './OptionalGroup.svelte';

  const COUNTS = optionsFrom(Array.from({ length: MAX_BANDS - 1 }, (_, k) => String(k + 2)));
  const PHASE_CHOICES = [
    { value: 'equal', label: 'Equal' },
    { value: 'lowest-peak', label: 'Lowest peak' },
    { value: 'amplitude-only', label: 'Amplitude only' },
    { value: 'given', label: 'Given' },
  ] as const;

  const resized = (phasesDeg: number[], length: number): number[] =>
    Array.from({ length }, (_, k) => phasesDeg[k] ?? 0);

  function withPhases({ count, separationMm }: Bands, choice: (typeof PHASE_CHOICES)[number]['value']): Bands {
    if (choice !== 'given') return { count, separationMm, phases: choice };
    const found = session.shown?.pulse.report.bands.map(({ phaseDeg }) => Math.round(phaseDeg));
    return { count, separationMm, phasesDeg: resized(found ?? [], count) };
  }
</script>

<OptionalGroup name="bands" initial={() => ({ count: 2, separationMm: 4 * (session.resolved?.sliceMm ?? 5) })}>
  {#snippet children(bands, set)}
    <SelectField
      label="Bands"
      help="How many slices, designed jointly."
      value={String(bands.count)}
      options={COUNTS}
      onchange={(count) =>
        set({ ...bands, count: +count, phasesDeg: bands.phasesDeg && resized(bands.phasesDeg, +count) })}
    />
    <NumberField
      label="Separation"
      help="From centre to centre."
      unit="mm"
      required
      value={bands.separationMm}
      onchange={(separationMm) => separationMm !== undefined && set({ ...bands, separationMm })}
    />
    <SelectField
      label="Band phases"
      help="Unequal phases lower the peak; amplitude only keeps the pulse real."
      value={bands.phasesDeg ? 'given' : (bands.phases ?? 'equal')}
      options={PHASE_CHOICES}
      onchange={(choice) => set(withPhases(bands, choice))}
    />
    {#each bands.phasesDeg ?? [] as phaseDeg, index (index)}
      <NumberField
        label="Phase of band {index + 1}"
        unit="°"
        required
        value={phaseDeg}
        onchange={(next) => next !== undefined && set({ ...bands, phasesDeg: bands.phasesDeg?.with(index, next) })}
      />
    {/each}
  {/snippet}
</OptionalGroup>
