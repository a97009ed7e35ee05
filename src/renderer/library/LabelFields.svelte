<script lang="ts">
  import TextField from '../components/TextField.svelte';
  import type { LabelText } from './labels.ts';

  let { text = $bindable() }: { text: LabelText } = $props();
</script>

<TextField label="Name" bind:value={text.name} error={text.name.trim() ? undefined : 'Give it a name.'} />
<TextField label="Tags" help="Separated by commas." bind:value={text.tags} />
<TextField label="Notes" rows={3} bind:value={text.notes} />
