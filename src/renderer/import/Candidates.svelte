<script lang="ts">
  import type { Candidate } from '../../formats/index.ts';
  import Sparkline from '../components/Sparkline.svelte';
  import { formatQuantity } from '../numbers.ts';

  const {
    candidates,
    chosen,
    onchoose,
  }: { candidates: Candidate[]; chosen?: string; onchoose: (key: string) => void } = $props();

  const factsOf = ({ points, durationMs, peakUt, gradientMtPerM }: Candidate): string =>
    [
      `${points} points`,
      durationMs && formatQuantity(durationMs, 'ms'),
      peakUt && formatQuantity(peakUt, 'µT'),
      gradientMtPerM && formatQuantity(gradientMtPerM, 'mT/m'),
    ]
      .filter(Boolean)
      .join(' · ');
</script>

<div role="radiogroup" aria-label="Pulses in the file">
  {#each candidates as candidate (candidate.key)}
    <label class="row">
      <input
        type="radio"
        name="candidate"
        checked={candidate.key === chosen}
        onchange={() => onchoose(candidate.key)}
      />
      <Sparkline values={candidate.preview.magnitude} />
      <span class="grow truncate" title={candidate.label}>{candidate.label}</span>
      <span class="hint">{factsOf(candidate)}</span>
    </label>
  {/each}
</div>

<style>
  div {
    max-height: 164px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  label {
    gap: 10px;
    padding: 6px 10px 6px 6px;
  }
  label:has(:checked) {
    background: var(--accent-wash);
  }
</style>
