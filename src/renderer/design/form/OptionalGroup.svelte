<script lang="ts" generics="Name extends FieldName">
  import type { Snippet } from 'svelte';
  import type { Changes } from '../../../solver/model/errors.ts';
  import type { RequestInput } from '../../../solver/model/request/schema.ts';
  import CheckField from '../../components/CheckField.svelte';
  import { session } from '../../state/session.svelte.ts';
  import { describeField } from './faults.ts';
  import type { FieldName } from './layout.ts';

  type Value = NonNullable<RequestInput[Name]>;

  interface Props {
    name: Name;
    /** What switching it on starts from. */
    initial: () => Value;
    /** Other changes that go with switching it on. */
    along?: () => Changes;
    children: Snippet<[Value, (value: Value) => void]>;
  }

  const { name, initial, along, children }: Props = $props();
  const value = $derived(session.draft.request[name]);
  const field = $derived(describeField(name));
  const set = (next: Value | undefined): void => session.edit({ [name]: next });
</script>

<CheckField
  {...field}
  value={value !== undefined}
  onchange={(on) => session.edit(on ? { ...along?.(), [name]: initial() } : { [name]: undefined })}
/>
{#if value}
  <fieldset class="stack" aria-label={field.label}>{@render children(value, set)}</fieldset>
{/if}
