<script lang="ts">
  import { IMPORT_OPTIONS, type ImportOptions } from '../../formats/import-options.ts';
  import type { Candidate } from '../../formats/index.ts';
  import type { OptionValue } from '../../formats/options.ts';
  import Notice from '../components/Notice.svelte';
  import OptionField from '../components/OptionField.svelte';

  type Key = keyof ImportOptions;

  let { options = $bindable(), candidate }: { options: ImportOptions; candidate?: Candidate } = $props();

  const AMPLITUDE: Key[] = ['flipDeg', 'peakUt', 'unit'];
  const questions = $derived(
    (candidate?.asks ?? []).map(({ option, reason }) => ({
      reason: option === 'amplitude' ? `${reason} Give any one of these three.` : reason,
      keys: option === 'amplitude' ? AMPLITUDE : [option],
    })),
  );
  const upFront = $derived<Key[]>(['pulse', 'conjugate', ...questions.flatMap(({ keys }) => keys)]);

  function set(key: Key, value: OptionValue | undefined): void {
    // The three ways to give the amplitude exclude one another.
    const cleared = AMPLITUDE.includes(key) ? { flipDeg: undefined, peakUt: undefined, unit: undefined } : {};
    options = { ...options, ...cleared, [key]: value };
  }
</script>

{#snippet fields(keys: Key[])}
  {#each IMPORT_OPTIONS.filter(({ key }) => keys.includes(key)) as option (option.key)}
    <OptionField
      {option}
      value={options[option.key] ?? (option.key === 'conjugate' ? candidate?.conjugate : undefined)}
      onchange={(value) => set(option.key, value)}
    />
  {/each}
{/snippet}

{#each questions as { reason, keys } (keys[0])}
  <Notice>{reason}</Notice>
  {@render fields(keys)}
{/each}
{@render fields(['conjugate'])}
<details>
  <summary>More options</summary>
  <div class="stack">
    {@render fields(IMPORT_OPTIONS.map(({ key }) => key).filter((key) => !upFront.includes(key)))}
  </div>
</details>

<style>
  summary {
    font-weight: 600;
  }
  details div {
    margin-top: var(--gap);
  }
</style>
