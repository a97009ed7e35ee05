<script lang="ts">
  import { significant } from '../../solver/model/units.ts';
  import { withUnit } from '../numbers.ts';
  import type { SliderRange } from './types.ts';

  interface Props {
    label: string;
    unit?: string;
    value: number;
    range: SliderRange;
    onchange: (value: number) => void;
  }

  const { label, unit, value, range, onchange }: Props = $props();

  // Two significant digits change by at most a tenth, so each notch of a logarithmic scale is a new value.
  const NOTCHES_PER_DECADE = 20;
  const toPosition = (number: number): number =>
    range.step ? number : Math.round(NOTCHES_PER_DECADE * Math.log10(Math.max(number, range.min)));
  const toValue = (position: number): number =>
    range.step ? position : significant(10 ** (position / NOTCHES_PER_DECADE), 2);

  const min = $derived(toPosition(range.min));
  const max = $derived(toPosition(range.max));
  const position = $derived(toPosition(value));
</script>

<input
  type="range"
  aria-label="{label} slider"
  aria-valuetext={withUnit(String(value), unit)}
  {min}
  {max}
  step={range.step ?? 1}
  value={position}
  style:--filled="{(100 * (position - min)) / (max - min)}%"
  oninput={(event) => onchange(toValue(event.currentTarget.valueAsNumber))}
/>

<style>
  input {
    width: 100%;
    height: 16px;
    margin: 0;
    border-radius: 8px;
    background: linear-gradient(to right, var(--accent) var(--filled), var(--line-strong) 0) center / 100% 2px no-repeat;
    cursor: pointer;
    appearance: none;
    outline-offset: 1px;
  }
  input::-webkit-slider-thumb {
    width: 12px;
    height: 12px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
    appearance: none;
  }
</style>
