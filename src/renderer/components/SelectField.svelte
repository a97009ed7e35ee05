<script lang="ts" generics="Value extends string">
  import Field from './Field.svelte';
  import type { FieldProps, Option } from './types.ts';

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    stacked?: boolean;
    onchange: (value: Value) => void;
  }

  const { value, options, onchange, ...field }: Props = $props();
</script>

<Field {...field}>
  {#snippet control(attributes)}
    <select {...attributes} bind:value={() => value, onchange}>
      {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
    </select>
  {/snippet}
</Field>
