<script lang="ts">
  import examples from '../../../resources/scanners.json';
  import { scannerSchema, type ScannerProfile } from '../../solver/model/scanner.ts';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import ScannerExtras, { type Extras } from './ScannerExtras.svelte';

  type Limit = Exclude<keyof ScannerProfile, 'name' | keyof Extras>;

  const LIMITS: [Limit, string, string, string][] = [
    ['fieldT', 'Field strength', 'T', 'Converts ppm to Hz.'],
    ['peakLimitUt', 'Peak B1', 'µT', 'A higher pulse is flagged.'],
    ['gradientLimitMtPerM', 'Gradient', 'mT/m', 'The strongest on one axis.'],
    ['slewLimitTPerMPerS', 'Slew rate', 'T/m/s', 'For varying gradients and every ramp.'],
    ['rfRasterUs', 'RF raster', 'µs', 'The dwell of new waveforms.'],
    ['gradientRasterUs', 'Gradient raster', 'µs', 'For varying gradients and Pulseq files.'],
    ['rfDeadTimeUs', 'RF dead time', 'µs', 'Quiet time before a pulse.'],
    ['rfRingdownUs', 'RF ring-down', 'µs', 'Quiet time after a pulse.'],
    ['adcDeadTimeUs', 'ADC dead time', 'µs', 'Quiet time before an acquisition.'],
  ];

  const profiles = $state<(Partial<ScannerProfile> & { name: string })[]>(structuredClone(scanners.profiles));
  const missingExamples = $derived(examples.filter(({ name }) => !profiles.some((each) => each.name === name)));
  let index = $state(scanners.profiles.indexOf(scanners.active));
  const profile = $derived(profiles[index]);
  const checked = $derived(scannerSchema.array().safeParse(profiles));
  const faultyIndex = $derived(Number(checked.error?.issues[0].path[0] ?? index));

  function errorOf(key: Limit): string | undefined {
    const schema = scannerSchema.shape[key];
    return schema.safeParse(profile[key]).success ? undefined : `Use ${schema.minValue} to ${schema.maxValue}.`;
  }

  function duplicate(): void {
    index = profiles.push({ ...profile, name: `${profile.name.slice(0, 70)} (copy)` }) - 1;
  }

  function remove(): void {
    profiles.splice(index, 1);
    index = 0;
  }

  function apply(): void {
    if (!checked.success) return;
    scanners.profiles = checked.data;
    scanners.activeIndex = index;
    session.refresh();
    navigation.closeDialog();
  }
</script>

<Dialog title="Scanner profile" widthPx={620} onclose={navigation.closeDialog}>
  <p class="muted">
    The profile supplies defaults and warnings. Those that come with the app are examples: enter your own system’s
    limits.
  </p>
  <div class="pair">
    <SelectField
      stacked
      label="Profile"
      value={String(index)}
      options={profiles.map(({ name }, place) => ({ value: String(place), label: name }))}
      onchange={(place) => (index = Number(place))}
    />
    <TextField
      label="Name"
      bind:value={profile.name}
      error={scannerSchema.shape.name.safeParse(profile.name).success ? undefined : 'Use 1 to 80 characters.'}
    />
    {#each LIMITS as [key, label, unit, help] (key)}
      <NumberField
        {label}
        {unit}
        {help}
        value={profile[key]}
        error={errorOf(key)}
        onchange={(value) => (profile[key] = value)}
      />
    {/each}
  </div>
  <ScannerExtras {profile} onchange={(changes) => Object.assign(profile, changes)} />
  {#snippet footer()}
    <Button onclick={duplicate}>Duplicate</Button>
    <Button disabled={profiles.length === 1} onclick={remove}>Delete</Button>
    {#if missingExamples.length > 0}
      <Button
        title="The app’s own profiles that are not in your list"
        onclick={() => profiles.push(...structuredClone(missingExamples))}
      >
        Add examples
      </Button>
    {/if}
    <span class="grow hint truncate">
      {#if faultyIndex !== index}Correct “{profiles[faultyIndex].name}” first.{/if}
    </span>
    <Button onclick={navigation.closeDialog}>Cancel</Button>
    <Button variant="primary" disabled={!checked.success} onclick={apply}>Use this profile</Button>
  {/snippet}
</Dialog>

<style>
  .pair {
    align-items: start;
    gap: 12px 28px;
  }
</style>
