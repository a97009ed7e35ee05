<script lang="ts">
  import { experimentOptionsSchema } from '../../phantom/options.ts';
  import type { Readout } from '../../phantom/readout.ts';
  import type { Problem } from '../../main/api/wire.ts';
  import CheckField from '../components/CheckField.svelte';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { exportChoice } from '../export/exporter.svelte.ts';
  import { optionsFrom } from '../figures/words.ts';
  import { bench } from './bench.svelte.ts';

  const NUMBERS = [
    ['fovMm', 'Field of view', 'mm', 'Along the slice axis, which is also read out.'],
    ['points', 'Readout points', '', 'Enough to resolve the ripples, unless you set it.'],
    ['trMs', 'TR', 'ms', 'Five times the phantom’s T1, or more.'],
    ['dummyShots', 'Dummy shots', '', 'Played before the first acquisition.'],
  ] as const;
  const ROUTES = [
    ['pulseq', 'Conjugate phase for Pulseq', undefined],
    ['ge', 'Conjugate phase for GE files', 'The phase-sign check settles these two. Exports use them too.'],
  ] as const;

  const { first, problem }: { first?: Readout; problem?: Problem } = $props();
  const automatic = $derived({ ...experimentOptionsSchema.parse({}), fovMm: first?.fovMm, points: first?.points });
</script>

{#each NUMBERS as [key, label, unit, help] (key)}
  <NumberField
    {label}
    {unit}
    {help}
    value={bench.scan[key]}
    automatic={automatic[key]}
    error={problem?.field?.endsWith(key) ? problem.message.replace(/^options\.\w+: /, '') : undefined}
    onchange={(value) => (bench.scan[key] = value)}
  />
{/each}
<SelectField
  label="Pulseq version"
  value={bench.scan.pulseqVersion ?? automatic.pulseqVersion}
  options={optionsFrom(['1.5', '1.4'] as const)}
  onchange={(version) => (bench.scan.pulseqVersion = version)}
/>
{#each ROUTES as [format, label, help] (format)}
  <CheckField
    {label}
    {help}
    value={exportChoice.options[format]?.conjugate !== false}
    onchange={(conjugate) => (exportChoice.options[format] = { ...exportChoice.options[format], conjugate })}
  />
{/each}
