<script lang="ts">
  import type { MatchResult } from '../../solver/match/match.ts';
  import Notice from '../components/Notice.svelte';
  import { inWords } from '../figures/in-words.ts';
  import { formatQuantity } from '../numbers.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { session } from '../state/session.svelte.ts';

  const { match }: { match: MatchResult } = $props();
  const { pulse, energySaved, peakSaved, likeForLike, notes } = $derived(match);
  const matched = $derived({ name: `Match of ${session.draft.origin}`, pulse, parentId: session.draft.entryId });

  const savesAny = $derived(Math.max(energySaved, peakSaved) > 0.01);
  const tone = $derived(likeForLike ? (savesAny ? 'good' : 'info') : 'warning');

  const saving = (fraction: number): string =>
    `${formatQuantity(Math.abs(100 * fraction), '%', 2)} ${fraction >= 0 ? 'less' : 'more'}`;

  function compare(): void {
    if (!session.current) return;
    comparison.clear();
    void comparison.add([session.current, matched]);
  }
</script>

<Notice
  {tone}
  actions={[
    { label: 'Compare', run: compare },
    { label: 'Open the match', run: () => session.openPulse(matched) },
  ]}
>
  <h3>{saving(energySaved)} energy, {saving(peakSaved)} peak&nbsp;B1</h3>
  <p>
    {likeForLike ? 'At equal profile and flip.' : 'Not like for like: see below.'}
  </p>
  {#each notes as note, index (index)}<p class="hint">{inWords(note)}</p>{/each}
</Notice>
