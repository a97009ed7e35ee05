<script lang="ts">
  import { counted } from '../../protocol/library-wording.ts';
  import type { Simulated } from '../../protocol/simulate.ts';
  import { significant } from '../../solver/model/units.ts';
  import Notice from '../components/Notice.svelte';
  import { formatQuantity } from '../numbers.ts';
  import { desk } from './desk.svelte.ts';

  const { protocol, figures }: Simulated = $props();
  const { slices, b1RmsLimitUt } = $derived(protocol);
  const { b1RmsUt, mostSlices, boundBy } = $derived(figures);
  const trMs = $derived(significant(figures.shortestTrMs, 4, 'up'));
  const fits = $derived(slices <= mostSlices);
  const actions = $derived([
    ...(mostSlices > 0 && mostSlices !== slices
      ? [{ label: `Use ${counted(mostSlices, 'slice')}`, run: () => desk.edit({ slices: mostSlices }) }]
      : []),
    ...(trMs === protocol.trMs ? [] : [{ label: `Use TR ${trMs} ms`, run: () => desk.edit({ trMs }) }]),
  ]);
  const heading = $derived.by(() => {
    if (fits) return b1RmsLimitUt ? 'Within the budget' : 'Fits into the TR';
    return b1RmsUt > (b1RmsLimitUt ?? Infinity) ? 'Over the budget' : 'Does not fit into the TR';
  });
</script>

<Notice tone={fits ? 'good' : 'warning'} {actions}>
  <h2>{heading}</h2>
  <p>
    B1 rms is {formatQuantity(b1RmsUt, 'µT')}{b1RmsLimitUt ? `, of ${b1RmsLimitUt}\u00a0µT allowed` : ''}.
    {boundBy === 'time' ? 'The train’s length' : 'That limit'} bounds the slices and the TR.
  </p>
</Notice>
