<script lang="ts">
  import NumberInput from '../../components/NumberInput.svelte';
  import OptionalGroup from './OptionalGroup.svelte';

  type Vector = [number, number, number];
</script>

<OptionalGroup name="initialMagnetization" initial={(): Vector => [0, -1, 0]}>
  {#snippet children(vector, set)}
    <div class="row">
      {#each ['Mx', 'My', 'Mz'] as part, index (part)}
        <label class="row grow">
          {part}
          <NumberInput
            required
            value={vector[index]}
            onchange={(next) => next !== undefined && set(vector.with(index, next) as Vector)}
          />
        </label>
      {/each}
    </div>
  {/snippet}
</OptionalGroup>
