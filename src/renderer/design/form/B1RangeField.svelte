<script lang="ts">
  import NumberField from '../../components/NumberField.svelte';
  import OptionalGroup from './OptionalGroup.svelte';

  const ENDS = [
    ['min', 'Lowest scale', 'From 0.2 to 1 times the nominal B1.'],
    ['max', 'Highest scale', 'From 1 to 3 times the nominal B1.'],
  ] as const;
</script>

<OptionalGroup name="b1Range" initial={() => ({ min: 0.9, max: 1.1 })}>
  {#snippet children(range, set)}
    {#each ENDS as [end, label, help] (end)}
      <NumberField
        {label}
        {help}
        unit="×"
        required
        value={range[end]}
        onchange={(scale) => scale !== undefined && set({ ...range, [end]: scale })}
      />
    {/each}
  {/snippet}
</OptionalGroup>
