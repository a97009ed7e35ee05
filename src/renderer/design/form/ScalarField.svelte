<script lang="ts">
  import { FIELDS } from '../../../solver/model/request/fields.ts';
  import { requestSchema } from '../../../solver/model/request/schema.ts';
  import { gradientShapeOf } from '../../../solver/model/request/shape.ts';
  import { significant } from '../../../solver/model/units.ts';
  import CheckField from '../../components/CheckField.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import type { FieldProps } from '../../components/types.ts';
  import { isPercentField, type PercentField } from '../../figures/in-words.ts';
  import { optionsFrom } from '../../figures/words.ts';
  import { scaled } from '../../numbers.ts';
  import { session } from '../../state/session.svelte.ts';
  import { describeField, fixAction } from './faults.ts';
  import { SLIDERS, withLeftoversCleared, type FieldName } from './layout.ts';

  const PERCENT_HELP: Partial<Record<PercentField, string>> = {
    widthTolerance: 'How far the thickness may be from the one asked for. 100 % leaves it free, as the paper does.',
    stimulationLimit: 'Highest share of the nerve stimulation threshold. 80 % is normal operation.',
  };

  const { name }: { name: FieldName } = $props();
  const { kind, unit, options = [] } = $derived(FIELDS[name]);
  const scale = $derived(isPercentField(name) ? 100 : 1);
  const value = $derived(name === 'durationMs' && session.request.shortest ? undefined : session.draft.request[name]);
  const inForce = $derived(
    name === 'gradientShape'
      ? gradientShapeOf(session.request)
      : (session.resolved ?? session.shown?.pulse.request)?.[name],
  );

  /** The solver speaks in fractions, and the form in percent. */
  function inPercent(field: FieldProps, percentField: PercentField): FieldProps {
    const range = requestSchema.shape[percentField].unwrap();
    const [min, max] = [range.minValue ?? 0, range.maxValue ?? 1];
    const nearest = Math.min(Math.max(Number(value), min), max);
    const help = PERCENT_HELP[percentField] ?? field.help?.replace(/, as a fraction.*/, '.');
    if (value === undefined || nearest === value) return { ...field, help };
    const fix = fixAction({ label: `Use ${scaled(nearest, 100)} %`, changes: { [name]: nearest } });
    return { ...field, help, fix, error: `It must be from ${scaled(min, 100)} to ${scaled(max, 100)} %.` };
  }

  const field = $derived(isPercentField(name) ? inPercent(describeField(name), name) : describeField(name));

  function set(next: string | number | boolean | undefined): void {
    // A new type brings its own flip and phase, a given duration ends the search for one, and so on.
    const displaced: Record<string, object> = {
      type: { flipDeg: undefined, phase: undefined },
      durationMs: { shortest: undefined },
      gradientShape: { verse: undefined },
      offsetHz: { offsetPpm: undefined },
      offsetPpm: { offsetHz: undefined },
    };
    const changes = { ...displaced[name], [name]: next };
    session.edit(kind === 'choice' ? withLeftoversCleared(session.draft.request, changes) : changes);
  }
</script>

{#if kind === 'choice'}
  <SelectField
    {...field}
    value={String(value ?? inForce ?? options[0])}
    options={optionsFrom(options)}
    onchange={set}
  />
{:else if kind === 'boolean'}
  <CheckField {...field} value={value === true} onchange={(on) => set(on || undefined)} />
{:else}
  <NumberField
    {...field}
    unit={scale === 1 ? (unit ?? (name.endsWith('Fraction') ? '×' : undefined)) : '%'}
    value={typeof value === 'number' ? scaled(value, scale) : undefined}
    automatic={typeof inForce === 'number' && value === undefined ? significant(inForce * scale, 4) : undefined}
    placeholder="none"
    slider={SLIDERS[name]}
    onchange={(typed) => set(scaled(typed, 1 / scale))}
  />
{/if}
