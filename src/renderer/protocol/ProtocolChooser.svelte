<script lang="ts">
  import type { ProtocolEntry } from '../../main/library/entry.ts';
  import { EXAMPLES } from '../../protocol/examples.ts';
  import { summaryInWords } from '../../protocol/library-wording.ts';
  import { answer, api } from '../api/client.ts';
  import { Job, type JobContext } from '../api/job.svelte.ts';
  import FileDrop from '../components/FileDrop.svelte';
  import JobStatus from '../components/JobStatus.svelte';
  import { designExample, loadProtocol, readProtocol } from './actions.ts';
  import ChoiceList, { type Choice } from './ChoiceList.svelte';
  import type { Work } from './desk.svelte.ts';

  /** `offered` goes before the saved protocols, the examples and files. */
  const { onpick, offered = [] }: { onpick: (work: Work) => void; offered?: Choice[] } = $props();
  const SHOWN = 8;
  const listing = new Job<ProtocolEntry[]>('Searching');
  const fetching = new Job<Work>('Opening');
  let search = $state('');

  async function pick(work: (context: JobContext) => Promise<Work>): Promise<void> {
    const picked = await fetching.run(work);
    if (picked) onpick(picked);
  }

  const saved = $derived(
    (listing.result ?? []).slice(0, SHOWN).map(({ id, name, summary }) => ({
      name,
      about: summaryInWords(summary),
      pick: () => pick(() => loadProtocol(id)),
    })),
  );
  const examples = EXAMPLES.map((example) => ({
    name: example.name,
    about: example.description,
    pick: () => pick(async (context) => ({ protocol: await designExample(example, context) })),
  }));

  $effect(() => {
    const query = { search };
    return listing.track(() => answer(api.protocols.$get({ query })));
  });
  $effect(() => fetching.cancel);
</script>

<ChoiceList title="From the open protocol" choices={offered} />
{#if search || (listing.result?.length ?? 0) > SHOWN}
  <input type="search" aria-label="Search" placeholder="Search the saved protocols" bind:value={search} />
{/if}
{#if listing.problem}<JobStatus job={listing} />{/if}
<ChoiceList title="Saved" choices={saved} />
<ChoiceList title="Examples" choices={examples} />
<FileDrop
  multiple
  label="Open a protocol file"
  help="Choose it together with any pulse files that it names."
  onfiles={(files) => pick(async (context) => ({ protocol: await readProtocol(files, context) }))}
/>
<JobStatus job={fetching} cancellable />
