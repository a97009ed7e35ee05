<script lang="ts">
  import Field from './Field.svelte';
  import type { FieldProps } from './types.ts';

  let { value = $bindable(), rows, ...field }: FieldProps & { value: string; rows?: number } = $props();
</script>

<Field {...field} stacked>
  {#snippet control(attributes)}
    {#if rows}
      <textarea {...attributes} {rows} bind:value></textarea>
    {:else}
      <input {...attributes} type="text" autocomplete="off" bind:value />
    {/if}
  {/snippet}
</Field>
