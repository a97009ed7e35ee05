<script lang="ts">
  import type { MatchResult } from '../../solver/characterise/index.ts';
  import Notice from '../components/Notice.svelte';
  import { inWords } from '../figures/in-words.ts';
  import { formatQuantity } from '../numbers.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const { match }: { match: MatchResult } = $props();
  const { pulse, energySaved, peakSaved, notes } = $derived(match);
  const matched = $derived({ name: `Match of ${session.draft.origin}`, pulse, parentId: session.draft.entryId });

  const saving = (fraction: number): string =>
    `${formatQuantity(Math.abs(100 * fraction), '%', 2)} ${fraction >= 0 ? 'less' : 'more'}`;

  function compare(): void {
    if (!session.current) return;
    comparison.clear();
    void comparison.add([session.current, matched]);
  }
</script>

<Notice
  tone={pulse.report.limitsMet ? 'good' : 'warning'}
  actions={[
    { label: 'Compare', run: compare },
    { label: 'Open the match', run: () => session.openPulse(matched) },
  ]}
>
  <h3>{saving(energySaved)} energy, {saving(peakSaved)} peak B1</h3>
  <p>
    {pulse.report.limitsMet ? 'At equal profile and flip.' : 'It misses the profile, so this is not like for like.'}
  </p>
  {#each notes as note, index (index)}<p class="hint">{inWords(note)}</p>{/each}
</Notice>
