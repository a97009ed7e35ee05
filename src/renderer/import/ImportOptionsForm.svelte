<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Question } from '../../formats/format.ts';
  import { IMPORT_OPTIONS, type ImportOptions } from '../../formats/import-options.ts';
  import type { Candidate } from '../../formats/index.ts';
  import type { OptionValue } from '../../formats/options.ts';
  import Notice from '../components/Notice.svelte';
  import OptionField from '../components/OptionField.svelte';

  type Key = keyof ImportOptions;

  let {
    options = $bindable(),
    candidate,
    children,
  }: { options: ImportOptions; candidate?: Candidate; children: Snippet } = $props();

  const AMPLITUDE: Key[] = ['flipDeg', 'peakUt', 'unit'];
  const ANSWERS: Partial<Record<Question['option'], Key[]>> = {
    amplitude: AMPLITUDE,
    gradientUnit: ['gradientUnit', 'gradientMtPerM'],
  };
  /** What was asked of each pulse. A question that is answered stays, so that its field does not vanish while typing. */
  const asked: Record<string, Question[]> = Object.create(null);

  const questions = $derived.by(() => {
    const [key, asks] = [candidate?.key ?? '', candidate?.asks ?? []];
    const earlier = (asked[key] ?? []).filter(({ option }) => !['durationMs', 'amplitude'].includes(option));
    asked[key] = [...earlier, ...asks.filter(({ option }) => !earlier.some((each) => each.option === option))];
    return asked[key].map(({ option, reason }) => ({
      reason: option === 'amplitude' ? `${reason} Give any one of these three.` : reason,
      keys: ANSWERS[option] ?? [option as Key],
    }));
  });
  const answering = $derived(questions.flatMap(({ keys }) => keys));
  /** The thickness is the usual way to give a gradient to a shape that has none. */
  const usual = $derived<Key[]>([
    ...(candidate &&
    (candidate.gradientMtPerM === null || options.gradientMtPerM) &&
    !answering.includes('gradientUnit')
      ? (['sliceMm'] as const)
      : []),
    'type',
    'nucleus',
    'conjugate',
  ]);
  const upFront = $derived<Key[]>(['pulse', ...usual, ...answering]);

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
{@render children()}
{@render fields(usual)}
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
