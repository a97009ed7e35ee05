<script lang="ts">
  import { withUnit } from '../numbers.ts';
  import Field from './Field.svelte';
  import NumberInput from './NumberInput.svelte';
  import Slider from './Slider.svelte';
  import type { FieldProps, SliderRange } from './types.ts';

  interface Props extends FieldProps {
    value: number | undefined;
    unit?: string;
    /** The value in force while the box is empty. */
    automatic?: number;
    placeholder?: string;
    required?: boolean;
    slider?: SliderRange;
    onchange: (value: number | undefined) => void;
  }

  const { value, unit, automatic, placeholder, required, slider, onchange, error, ...field }: Props = $props();
  let unreadable = $state(false);
</script>

<Field
  {...field}
  error={unreadable ? `Type one number, such as ${withUnit(String(value ?? automatic ?? 2.5), unit)}.` : error}
>
  {#snippet control(attributes)}
    <NumberInput
      {...attributes}
      {value}
      {unit}
      {required}
      {onchange}
      placeholder={automatic === undefined ? placeholder : `${automatic} (auto)`}
      onunreadable={(flag) => (unreadable = flag)}
    />
  {/snippet}
  {#snippet below()}
    {#if slider}
      <Slider label={field.label} {unit} value={value ?? automatic ?? slider.min} range={slider} {onchange} />
    {/if}
  {/snippet}
</Field>
