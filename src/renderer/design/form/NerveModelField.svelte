<script lang="ts">
  import { DEFAULT_NERVE_MODEL } from '../../../solver/model/stimulation.ts';
  import NumberField from '../../components/NumberField.svelte';
  import { session } from '../../state/session.svelte.ts';
  import OptionalGroup from './OptionalGroup.svelte';

  const CONSTANTS = [
    ['chronaxieUs', 'Chronaxie', 'µs'],
    ['rheobaseTPerS', 'Rheobase', 'T/s'],
    ['alphaM', 'Coil length', 'm'],
  ] as const;
</script>

<OptionalGroup name="nerveModel" initial={() => session.request.nerveModel ?? DEFAULT_NERVE_MODEL}>
  {#snippet children(model, set)}
    {#each CONSTANTS as [key, label, unit] (key)}
      <NumberField
        {label}
        {unit}
        required
        value={model[key]}
        onchange={(value) => value !== undefined && set({ ...model, [key]: value })}
      />
    {/each}
  {/snippet}
</OptionalGroup>
