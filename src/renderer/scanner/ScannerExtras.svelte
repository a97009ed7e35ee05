<script lang="ts" module>
  import type { ScannerProfile } from '../../solver/model/scanner.ts';

  /** The fields that a profile may leave out. */
  export type Extras = Pick<
    ScannerProfile,
    'vendor' | 'pulseqRfRasterUs' | 'adcRasterUs' | 'blockRasterUs' | 'nerveModel'
  >;
</script>

<script lang="ts">
  import type { ZodNumber } from 'zod';
  import { interpreterOf } from '../../formats/pulseq/interpreter.ts';
  import type { Rasters } from '../../formats/pulseq/sequence.ts';
  import { nerveModelSchema, type NerveModel } from '../../solver/model/request/schema.ts';
  import { scannerSchema, vendorOf } from '../../solver/model/scanner.ts';
  import { DEFAULT_NERVE_MODEL } from '../../solver/model/stimulation.ts';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';

  const VENDOR_OPTIONS = [
    { value: 'ge', label: 'GE' },
    { value: 'siemens', label: 'Siemens' },
    { value: 'other', label: 'Another' },
  ] as const;
  const RASTERS = [
    ['pulseqRfRasterUs', 'rfUs', 'Pulseq RF raster'],
    ['adcRasterUs', 'adcUs', 'ADC raster'],
    ['blockRasterUs', 'blockUs', 'Block raster'],
  ] as const;
  const NERVE_CONSTANTS = [
    ['chronaxieUs', 'Chronaxie', 'µs'],
    ['rheobaseTPerS', 'Rheobase', 'T/s'],
    ['alphaM', 'Coil length α', 'm'],
  ] as const;

  const { profile, onchange }: { profile: Partial<ScannerProfile>; onchange: (changes: Extras) => void } = $props();

  /** None while the profile has a fault, or rasters that do not fit together. */
  const rasters = $derived.by((): Rasters | undefined => {
    try {
      return interpreterOf(scannerSchema.parse(profile)).rasters;
    } catch {
      return undefined;
    }
  });

  function errorOf(schema: ZodNumber, value: number | undefined): string | undefined {
    return schema.optional().safeParse(value).success ? undefined : `Use ${schema.minValue} to ${schema.maxValue}.`;
  }

  /** The three belong together, so the model goes when the last of the user's own does. */
  function setNerve(key: keyof NerveModel, value: number | undefined): void {
    const nerveModel = { ...DEFAULT_NERVE_MODEL, ...profile.nerveModel, [key]: value ?? DEFAULT_NERVE_MODEL[key] };
    const isDefault = NERVE_CONSTANTS.every(([each]) => nerveModel[each] === DEFAULT_NERVE_MODEL[each]);
    onchange({ nerveModel: value === undefined && isDefault ? undefined : nerveModel });
  }
</script>

<details>
  <summary>Pulseq interpreter and nerve stimulation</summary>
  <div class="pair">
    <div class="stack">
      <SelectField
        label="Interpreter"
        value={vendorOf({ gradientRasterUs: 0, ...profile })}
        options={VENDOR_OPTIONS}
        onchange={(vendor) => onchange({ vendor })}
      />
      {#each RASTERS as [key, raster, label] (key)}
        <NumberField
          {label}
          unit="µs"
          value={profile[key]}
          automatic={rasters?.[raster]}
          error={errorOf(scannerSchema.shape[key].unwrap(), profile[key])}
          onchange={(value) => onchange({ [key]: value })}
        />
      {/each}
    </div>
    <div class="stack">
      {#each NERVE_CONSTANTS as [key, label, unit] (key)}
        <NumberField
          {label}
          {unit}
          value={profile.nerveModel?.[key]}
          automatic={DEFAULT_NERVE_MODEL[key]}
          error={errorOf(nerveModelSchema.shape[key], profile.nerveModel?.[key])}
          onchange={(value) => setNerve(key, value)}
        />
      {/each}
      <p class="hint">The gradient coil’s constants. Left empty, they are an MR750’s.</p>
    </div>
  </div>
</details>

<style>
  summary {
    font-weight: 600;
  }
  .pair {
    align-items: start;
    gap: 12px 28px;
    margin-top: var(--gap);
  }
</style>
