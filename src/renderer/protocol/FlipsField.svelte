<script lang="ts">
  import { untrack } from 'svelte';
  import { flipsInWords, parseFlips } from '../../protocol/flips.ts';
  import { counted } from '../../protocol/library-wording.ts';
  import { problemOf } from '../api/problem.ts';
  import Field from '../components/Field.svelte';
  import { unreadHere } from '../components/unread.svelte.ts';

  const { value, onchange }: { value: number[]; onchange: (flipsDeg: number[]) => void } = $props();
  const LABEL = 'Flips (°)';
  /** "120 x" is on its way to being readable, so it is marked only after a pause. */
  const MARK_AFTER_MS = 700;
  const unread = unreadHere();
  let input = $state<HTMLInputElement>();
  let text = $state('');
  let error = $state<string>();
  const inForce = $derived(flipsInWords(value));
  const typed = $derived.by((): { flipsDeg?: number[]; problem?: string } => {
    try {
      return { flipsDeg: parseFlips(text) };
    } catch (fault) {
      return { problem: problemOf(fault).message };
    }
  });

  const revert = (): void => void (text = inForce);

  function accept(next: string): void {
    text = next;
    if (typed.flipsDeg && flipsInWords(typed.flipsDeg) !== inForce) onchange(typed.flipsDeg);
  }

  // A ramp stays as it was typed while it still means the value.
  $effect.pre(() => {
    if (inForce !== untrack(() => flipsInWords(typed.flipsDeg ?? []))) revert();
  });
  $effect(() => {
    const [{ problem }, box] = [typed, input];
    error = undefined;
    if (!problem || !box) return undefined;
    const timer = setTimeout(() => (error = problem), MARK_AFTER_MS);
    const forget = untrack(() => unread?.add({ label: LABEL, input: box, revert }));
    return () => {
      clearTimeout(timer);
      forget?.();
    };
  });
</script>

<Field
  stacked
  label={LABEL}
  help="{counted(value.length, 'echo', 'echoes')}. Write 160, 120 x 15, or a ramp as 60 to 120 x 30."
  {error}
>
  {#snippet control(attributes)}
    <input
      {...attributes}
      type="text"
      autocomplete="off"
      spellcheck="false"
      bind:this={input}
      bind:value={() => text, accept}
    />
  {/snippet}
</Field>
