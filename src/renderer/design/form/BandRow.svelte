<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { ProfileBand } from '../../../solver/model/request/schema.ts';
  import { significant } from '../../../solver/model/units.ts';
  import Button from '../../components/Button.svelte';
  import NumberInput from '../../components/NumberInput.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { scaled } from '../../numbers.ts';

  interface Props {
    name: string;
    band: ProfileBand;
    hzPerPpm: number;
    hasPhase: boolean;
    onchange: (band: ProfileBand) => void;
    onremove?: () => void;
  }

  const { name, band, hzPerPpm, hasPhase, onchange, onremove }: Props = $props();
  const UNITS = [
    { value: 'Hz', label: 'Hz' },
    { value: 'ppm', label: 'ppm' },
  ] as const;
  const unit = $derived(band.fromPpm === undefined ? 'Hz' : 'ppm');
  const cells = $derived([
    { key: unit === 'Hz' ? 'fromHz' : 'fromPpm', label: 'From', unit, wide: true },
    { key: unit === 'Hz' ? 'toHz' : 'toPpm', label: 'To', unit, wide: true },
    { key: 'flipDeg', label: 'Flip', unit: '°', wide: !hasPhase },
    { key: 'ripple', label: 'Ripple', unit: '%', scale: 100, empty: 'auto', wide: !hasPhase },
    { key: 'phaseDeg', label: 'Phase', unit: '°', empty: 'free' },
  ] satisfies ({ key: keyof ProfileBand } & Record<string, unknown>)[]);

  function convert(to: 'Hz' | 'ppm'): void {
    const { fromHz = 0, toHz = 0, fromPpm = 0, toPpm = 0, ...rest } = band;
    const [from, until] = (to === 'Hz' ? [fromPpm, toPpm] : [fromHz, toHz]).map((edge) =>
      significant(to === 'Hz' ? edge * hzPerPpm : edge / hzPerPpm, 4),
    );
    onchange(to === 'Hz' ? { ...rest, fromHz: from, toHz: until } : { ...rest, fromPpm: from, toPpm: until });
  }
</script>

<fieldset aria-label={name}>
  <div class="row head">
    <h3 class="grow">{name}</h3>
    <Segmented label="Unit" options={UNITS} bind:value={() => unit, convert} />
    <Button
      small
      variant="quiet"
      icon={X}
      label="Remove {name.toLowerCase()}"
      disabled={!onremove}
      onclick={onremove}
    />
  </div>
  {#each hasPhase ? cells : cells.slice(0, -1) as { key, label, unit, wide, scale = 1, empty } (label)}
    <label class:wide>
      <span class="hint">{label}</span>
      <NumberInput
        {unit}
        placeholder={empty}
        required={!empty}
        value={scaled(band[key], scale)}
        onchange={(value) => onchange({ ...band, [key]: scaled(value, 1 / scale) })}
      />
    </label>
  {/each}
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 2px 6px;
    padding: 6px 8px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }
  h3 {
    font-size: 12px;
  }
  .head {
    grid-column: span 6;
  }
  label {
    grid-column: span 2;
  }
  .wide {
    grid-column: span 3;
  }
</style>
