<script lang="ts">
  import type { FormatOption, OptionValue } from '../../formats/options.ts';
  import CheckField from './CheckField.svelte';
  import NumberField from './NumberField.svelte';
  import SelectField from './SelectField.svelte';
  import TextField from './TextField.svelte';

  interface Props {
    /** An entry of a format's table of options. */
    option: FormatOption;
    value: OptionValue | undefined;
    error?: string;
    onchange: (value: OptionValue | undefined) => void;
  }

  const { option, value, error, onchange }: Props = $props();
  const field = $derived({ label: option.label, help: option.help, error });
</script>

{#if option.kind === 'switch'}
  <CheckField {...field} value={Boolean(value ?? option.default)} {onchange} />
{:else if option.kind === 'choice'}
  <SelectField
    {...field}
    stacked={option.choices.some(({ label }) => label.length > 14)}
    value={String(value ?? option.default ?? '')}
    options={option.default === undefined ? [{ value: '', label: 'Unset' }, ...option.choices] : option.choices}
    onchange={(choice) => onchange(choice || undefined)}
  />
{:else if option.kind === 'number'}
  <NumberField
    {...field}
    unit={option.unit}
    value={typeof value === 'number' ? value : undefined}
    automatic={option.default}
    {onchange}
  />
{:else}
  <TextField
    {...field}
    bind:value={() => String(value ?? option.default ?? ''), (text) => onchange(text || undefined)}
  />
{/if}
