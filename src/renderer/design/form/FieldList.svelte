<script lang="ts">
  import type { Component } from 'svelte';
  import B1RangeField from './B1RangeField.svelte';
  import BandsField from './BandsField.svelte';
  import BandTableField from './BandTableField.svelte';
  import type { FieldName } from './layout.ts';
  import MagnetizationField from './MagnetizationField.svelte';
  import NerveModelField from './NerveModelField.svelte';
  import PartnerField from './PartnerField.svelte';
  import ScalarField from './ScalarField.svelte';

  const STRUCTURES: Partial<Record<FieldName, Component>> = {
    bands: BandsField,
    nerveModel: NerveModelField,
    initialMagnetization: MagnetizationField,
    b1Range: B1RangeField,
    refocusedBy: PartnerField,
  };

  const { names }: { names: FieldName[] } = $props();
</script>

{#each names as name (name)}
  {@const Structure = STRUCTURES[name]}
  <div class="stack" id="field-{name}">
    {#if name === 'profile' || name === 'spectrum'}<BandTableField {name} />{:else if Structure}<Structure
      />{:else}<ScalarField {name} />{/if}
  </div>
{/each}
