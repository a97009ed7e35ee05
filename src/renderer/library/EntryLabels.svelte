<script lang="ts">
  import type { Labelled, Labels } from '../../main/library/entry.ts';
  import { change } from './actions.ts';
  import LabelFields from './LabelFields.svelte';
  import { labelsFrom, type LabelText } from './labels.ts';

  const { entry, relabel }: { entry: Labelled; relabel: (labels: Labels) => Promise<unknown> } = $props();
  const KEYS = ['name', 'tags', 'notes'] as const;
  const stored = $derived<LabelText>({ name: entry.name, tags: entry.tags.join(', '), notes: entry.notes });
  let text = $state<LabelText>({ name: '', tags: '', notes: '' });
  let known: LabelText = { name: '', tags: '', notes: '' };

  // A field follows a change made elsewhere, such as tagging a selection, and otherwise keeps what is being typed.
  $effect.pre(() => {
    for (const key of KEYS) if (stored[key] !== known[key]) text[key] = stored[key];
    known = stored;
  });

  function save(): void {
    const labels = labelsFrom({ ...text, name: text.name.trim() || entry.name });
    const edited = KEYS.filter((key) => text[key] !== stored[key]);
    void change(() => relabel(Object.fromEntries(edited.map((key) => [key, labels[key]]))));
  }
</script>

<div class="stack" onchange={save}><LabelFields bind:text /></div>
