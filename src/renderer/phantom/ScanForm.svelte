<script lang="ts">
  import { experimentOptionsSchema } from '../../phantom/options.ts';
  import type { ScanFacts } from '../../phantom/profile-scan.ts';
  import { significant } from '../../solver/model/units.ts';
  import type { Problem } from '../../main/api/wire.ts';
  import CheckField from '../components/CheckField.svelte';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import { exportChoice } from '../export/exporter.svelte.ts';
  import { optionsFrom } from '../figures/words.ts';
  import { bench } from './bench.svelte.ts';

  const NUMBERS = [
    ['fovMm', 'Field of view', 'mm', 'Along the slice axis, which is also read out.'],
    ['spanHz', 'Span', 'Hz', 'The frequencies that a pulse without a gradient is swept over.'],
    ['points', 'Readout points', '', 'Enough to resolve the ripples, unless you set it.'],
    ['trMs', 'TR', 'ms', 'Five times the phantom’s T1, or more.'],
    ['dummyShots', 'Dummy shots', '', 'Played before the first acquisition.'],
  ] as const;
  const ROUTES = [
    ['pulseq', 'Conjugate phase for Pulseq', undefined],
    ['ge', 'Conjugate phase for GE files', 'The phase-sign check settles these two. Exports use them too.'],
  ] as const;

  interface Props {
    scans?: ScanFacts[];
    /** Which of the two extents the chosen pulses have. */
    extents: Record<'fovMm' | 'spanHz', boolean>;
    problem?: Problem;
  }

  const { scans = [], extents, problem }: Props = $props();
  const sweep = $derived(scans.find(({ hzPerMm }) => hzPerMm));
  const automatic = $derived({
    ...experimentOptionsSchema.parse({}),
    fovMm: scans.find(({ hzPerMm }) => !hzPerMm)?.fovMm,
    spanHz: sweep?.hzPerMm && significant(sweep.fovMm * sweep.hzPerMm, 6),
    points: scans.at(0)?.points,
  });
  const numbers = $derived(NUMBERS.filter(([key]) => (key !== 'fovMm' && key !== 'spanHz') || extents[key]));
</script>

{#each numbers as [key, label, unit, help] (key)}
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
