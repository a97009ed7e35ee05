<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import type { Analysis } from '../../phantom/analysis.ts';
  import { SCAN_OF_TYPE, sweepHzPerMm, usualReadout } from '../../phantom/readout.ts';
  import { significant } from '../../solver/model/units.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import FileDrop from '../components/FileDrop.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import NumberField from '../components/NumberField.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { encodeFile } from '../import/files.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import AnalysisResult from './AnalysisResult.svelte';
  import { bench, type LoadedFiles } from './bench.svelte.ts';
  import KeptMeasurements from './KeptMeasurements.svelte';
  import Workspace from './Workspace.svelte';

  const TYPING_PAUSE_MS = 200;
  const DOMAINS = [
    { value: 'auto', label: 'Whichever fits' },
    { value: 'k-space', label: 'A k-space line' },
    { value: 'profile', label: 'A profile' },
  ] as const;

  const { subjects }: { subjects: NamedPulse[] } = $props();
  const fitting = new Job<Analysis>('Fitting');
  const subject = $derived(subjects[Number(bench.measured)] ?? subjects[0]);
  const { pulse } = $derived(subject);
  const hzPerMm = $derived(sweepHzPerMm(pulse.request));
  const data = $derived(bench.data?.pulseId === pulse.id ? bench.data : undefined);
  const hasInput = $derived(Boolean(data?.example || data?.files?.measurement));
  const fitted = $derived(
    hasInput && !fitting.problem && fitting.result?.pulseId === pulse.id ? fitting.result : undefined,
  );
  const analysis = $derived(data?.kept ?? fitted);

  $effect(() => {
    if (!hasInput) return;
    const { measurement, reference } = data?.files ?? {};
    const { fovMm = bench.scan.fovMm, spanHz = bench.scan.spanHz, domain, variable } = bench.reading;
    const extent = hzPerMm ? { spanHz } : { fovMm };
    const order = { pulse, options: measurement ? { ...extent, domain, variable: variable || undefined } : {} };
    return fitting.track(async ({ signal }) => {
      const files = measurement && {
        measurement: await encodeFile(measurement),
        reference: reference && (await encodeFile(reference)),
      };
      return answer(api.phantom.analyse.$post({ json: { ...order, files }, query: {} }, { init: { signal } }));
    }, TYPING_PAUSE_MS);
  });

  function load(part: keyof LoadedFiles, [file]: File[]): void {
    bench.data = { pulseId: pulse.id, files: { ...data?.files, [part]: file } };
    if (part === 'measurement') bench.reading.variable = undefined;
  }
</script>

<Workspace label="Data">
  {#snippet controls()}
    {#if subjects.length > 1}
      <SelectField
        label="Measured pulse"
        stacked
        value={bench.measured}
        options={subjects.map(({ name }, place) => ({ value: place === 0 ? '0' : '1', label: name }) as const)}
        onchange={(place) => (bench.measured = place)}
      />
    {/if}
    <FileDrop
      label={data?.files?.measurement?.name ?? 'Drop a measurement, or choose one'}
      help="Profile or k-space: CSV, .mat or .npy"
      onfiles={(files) => load('measurement', files)}
    />
    {#if SCAN_OF_TYPE[pulse.request.type] === 'prepared scan'}
      <FileDrop
        label={data?.files?.reference?.name ?? 'Drop its reference scan'}
        help="Unless the measurement holds both lines"
        onfiles={(files) => load('reference', files)}
      />
    {/if}
    {#if hzPerMm}
      <NumberField
        label="Span"
        unit="Hz"
        help="What the data span, if the file has no frequencies."
        value={bench.reading.spanHz}
        automatic={bench.scan.spanHz ?? significant(hzPerMm * usualReadout(pulse.request).fovMm, 6)}
        onchange={(spanHz) => (bench.reading.spanHz = spanHz)}
      />
    {:else}
      <NumberField
        label="Field of view"
        unit="mm"
        help="What the data span, if the file has no positions."
        value={bench.reading.fovMm}
        automatic={bench.scan.fovMm ?? usualReadout(pulse.request).fovMm}
        onchange={(fovMm) => (bench.reading.fovMm = fovMm)}
      />
    {/if}
    <SelectField
      label="The data are"
      value={bench.reading.domain ?? 'auto'}
      options={DOMAINS}
      onchange={(domain) => (bench.reading.domain = domain === 'auto' ? undefined : domain)}
    />
    {#if fitting.problem?.field === 'variable' || bench.reading.variable !== undefined}
      <TextField
        label="Variable"
        bind:value={() => bench.reading.variable ?? '', (name) => (bench.reading.variable = name)}
      />
    {/if}
    <KeptMeasurements {subject} fresh={data?.kept || fitting.running ? undefined : fitted} />
  {/snippet}

  {#if analysis}
    <AnalysisResult {analysis} stale={fitting.running} />
  {:else if hasInput}
    <JobStatus job={fitting} cancellable />
  {:else}
    <EmptyState
      icon={ChartSpline}
      title="No measurement loaded"
      text="Load what the experiment measured. It is laid over the prediction, with its shift, scale, linear phase and B1 scale fitted."
    >
      <Button onclick={() => (bench.data = { pulseId: pulse.id, example: true })}>Try it with simulated data</Button>
    </EmptyState>
  {/if}
</Workspace>
