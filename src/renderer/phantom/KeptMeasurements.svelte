<script lang="ts">
  import Save from '@lucide/svelte/icons/save';
  import Trash from '@lucide/svelte/icons/trash';
  import type { Analysis } from '../../phantom/analysis.ts';
  import { measurementName } from '../../phantom/wording.ts';
  import type { EntryDetails, Measurement } from '../../main/library/entry.ts';
  import { answer, api } from '../api/client.ts';
  import { Job } from '../api/job.svelte.ts';
  import Button from '../components/Button.svelte';
  import { formatDate } from '../figures/words.ts';
  import { change } from '../library/actions.ts';
  import { entryRoute, loadEntry, shelf } from '../library/shelf.svelte.ts';
  import type { NamedPulse } from '../state/named-pulse.ts';
  import { session } from '../state/session.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import { bench } from './bench.svelte.ts';

  /** `fresh` is a result that is not kept yet. */
  const { subject, fresh }: { subject: NamedPulse; fresh?: Analysis } = $props();
  const loading = new Job<EntryDetails | undefined>();
  const details = $derived(loading.result?.pulse.id === subject.pulse.id ? loading.result : undefined);
  const kept = $derived(
    details?.measurements.filter(({ data }) => (data as Analysis | null)?.formatVersion === 1) ?? [],
  );

  /** The subject's own entry, or any other that holds the same pulse. */
  async function findEntry({ entryId, pulse }: NamedPulse): Promise<string | undefined> {
    if (entryId) return entryId;
    const { entries } = await answer(api.library.$get({ query: { search: pulse.id } }));
    return entries.find(({ pulseId }) => pulseId === pulse.id)?.id;
  }

  $effect(() => {
    const wanted = subject;
    void shelf.revision;
    return loading.track(() => findEntry(wanted).then((id) => (id ? loadEntry(id) : undefined)));
  });

  function show(analysis: Analysis): void {
    bench.data = { pulseId: subject.pulse.id, kept: analysis };
  }

  async function addTo(id: string, name: string, data: unknown): Promise<void> {
    await entryRoute.measurements.$post({ param: { id }, json: { name, data } });
  }

  async function keep(analysis: Analysis): Promise<void> {
    const { pulse, name, parentId } = subject;
    const entry = details?.entry ?? (await answer(api.library.$post({ json: { pulse, name, parentId } })));
    await addTo(entry.id, measurementName(analysis), analysis);
    session.markSaved(pulse, entry);
    show(analysis);
    toasts.show(`Kept with “${entry.name}” in the library.`);
  }

  async function remove(id: string, { id: measurement, name, data }: Measurement): Promise<void> {
    await entryRoute.measurements[':measurement{[0-9]+}'].$delete({ param: { id, measurement: String(measurement) } });
    toasts.show(`Removed “${name}”.`, 'info', { label: 'Undo', run: () => change(() => addTo(id, name, data)) });
  }
</script>

<div>
  <Button variant="primary" icon={Save} disabled={!fresh} onclick={() => fresh && change(() => keep(fresh))}>
    Keep with the pulse
  </Button>
</div>
{#if details && kept.length > 0}
  <h2>Kept measurements</h2>
  {#each kept as measurement (measurement.id)}
    <div class="row">
      <div class="grow">
        <button class="link truncate" onclick={() => show(measurement.data as Analysis)}>{measurement.name}</button>
        <p class="hint">{formatDate(measurement.createdAt)}</p>
      </div>
      <Button
        small
        variant="quiet"
        icon={Trash}
        label="Remove {measurement.name}"
        onclick={() => change(() => remove(details.entry.id, measurement))}
      />
    </div>
  {/each}
{/if}

<style>
  .link {
    max-width: 100%;
  }
</style>
