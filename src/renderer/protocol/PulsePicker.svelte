<script lang="ts">
  import type { Entry } from '../../main/library/entry.ts';
  import type { Place } from '../../protocol/places.ts';
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { designPulse } from '../api/calls.ts';
  import { answer, api } from '../api/client.ts';
  import { Job, type JobContext } from '../api/job.svelte.ts';
  import Dialog from '../components/Dialog.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import { describeWithMethod, METHOD_NAMES } from '../figures/words.ts';
  import { loadEntry } from '../library/shelf.svelte.ts';
  import { formatQuantity } from '../numbers.ts';
  import { draftOf, requestOf } from '../state/draft.ts';
  import { PRESETS, type Preset } from '../state/presets.ts';
  import { scanners } from '../state/scanners.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { takesLong } from '../state/takes-long.ts';
  import ChoiceList, { type Choice } from './ChoiceList.svelte';

  const { place, onpick, onclose }: { place: Place; onpick: (pulse: Pulse) => void; onclose: () => void } = $props();
  const SHOWN = 20;
  const types = $derived(typeof place === 'number' ? (['inversion', 'saturation'] as const) : [place]);
  const listing = new Job<Entry[]>('Searching');
  const fetching = new Job<Pulse>('Fetching the pulse');
  let search = $state('');

  const suits = ({ type }: { type: string }): boolean => types.some((each) => each === type);

  async function pick(work: (context: JobContext) => Promise<Pulse>): Promise<void> {
    const pulse = await fetching.run(work);
    if (pulse) onpick(pulse);
  }

  const savedChoice = ({ id, name, method, type, figures }: Entry): Choice => ({
    name,
    about: [
      `${METHOD_NAMES[method]} ${type}`,
      ...(figures.thicknessMm === null ? [] : [formatQuantity(figures.thicknessMm, 'mm')]),
      formatQuantity(figures.durationMs, 'ms'),
      formatQuantity(figures.energyUt2Ms, 'µT²·ms'),
    ].join(' · '),
    pick: () => pick(async () => (await loadEntry(id)).pulse),
  });

  const presetChoice = (preset: Preset): Choice => ({
    name: preset.name,
    about: preset.description,
    pick: () =>
      pick(async (context) => {
        const { pulse } = await designPulse(requestOf(draftOf(preset), scanners.active), context);
        return { ...pulse, name: preset.name };
      }),
  });

  const current = $derived(
    (session.current && suits(session.current.pulse.request) ? [session.current] : []).map(({ name, pulse }) => ({
      name,
      about: describeWithMethod(pulse),
      pick: () => onpick({ ...pulse, name }),
    })),
  );
  const presets = $derived(
    PRESETS.filter(
      ({ name, request }) =>
        suits(request) && !takesLong(request) && name.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );

  $effect(() => {
    // A search finds a pulse of any type, since an inversion may well serve to refocus.
    const queries = search.trim() ? [{ search }] : types.map((type) => ({ type }));
    return listing.track(async () => {
      const pages = queries.map((query) => answer(api.library.$get({ query: { ...query, limit: String(SHOWN) } })));
      return (await Promise.all(pages)).flatMap(({ entries }) => entries);
    });
  });
  $effect(() => fetching.cancel);
</script>

<Dialog title="Choose {typeof place === 'number' ? 'a preparation' : `the ${place} pulse`}" widthPx={520} {onclose}>
  <input type="search" aria-label="Search" placeholder="Search the library and the presets" bind:value={search} />
  <div class="choices stack" class:stale={fetching.running}>
    <ChoiceList title="Current design" choices={current} />
    {#if listing.problem}<JobStatus job={listing} />{/if}
    <ChoiceList title="Library" choices={(listing.result ?? []).map(savedChoice)} />
    <ChoiceList title="Presets" choices={presets.map(presetChoice)} />
  </div>
  {#snippet footer()}
    <div class="grow">
      {#if fetching.running || fetching.problem}
        <JobStatus job={fetching} cancellable />
      {:else}
        <p class="hint">For a pulse in a file, import it and click “Use in a protocol”.</p>
      {/if}
    </div>
  {/snippet}
</Dialog>

<style>
  .choices {
    height: min(400px, 55vh);
    overflow-y: auto;
  }
</style>
