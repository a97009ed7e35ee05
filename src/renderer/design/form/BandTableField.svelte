<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { MAX_PROFILE_BANDS, type ProfileBand } from '../../../solver/model/request/schema.ts';
  import { ppmToHz, significant } from '../../../solver/model/units.ts';
  import Button from '../../components/Button.svelte';
  import { session } from '../../state/session.svelte.ts';
  import BandRow from './BandRow.svelte';
  import OptionalGroup from './OptionalGroup.svelte';

  const { name }: { name: 'profile' | 'spectrum' } = $props();
  const hzPerPpm = $derived(ppmToHz(1, session.request.fieldT ?? 3, session.request.nucleus ?? '1H'));
  /** The unit of sharpness: a transition needs about two of these. */
  const cycleHz = $derived(significant(1000 / (session.request.durationMs ?? 4), 2));

  function withBandAbove(bands: ProfileBand[]): ProfileBand[] {
    const top = Math.max(...bands.map(({ toHz, toPpm = 0 }) => toHz ?? toPpm * hzPerPpm));
    return [...bands, { fromHz: Math.round(top + 2.5 * cycleHz), toHz: Math.round(top + 4 * cycleHz), flipDeg: 0 }];
  }

  function initial(): ProfileBand[] {
    const flipDeg = session.resolved?.flipDeg ?? 90;
    if (name === 'profile') return withBandAbove([{ fromHz: -cycleHz, toHz: cycleHz, flipDeg }]);
    return [{ fromPpm: -0.25, toPpm: 0.25, flipDeg }];
  }
</script>

<OptionalGroup {name} {initial}>
  {#snippet children(bands, set)}
    {#each bands as band, index (index)}
      <BandRow
        name="Band {index + 1}"
        {band}
        {hzPerPpm}
        hasPhase={name === 'profile'}
        onchange={(next) => set(bands.with(index, next))}
        onremove={bands.length > 1 ? () => set(bands.toSpliced(index, 1)) : undefined}
      />
    {/each}
    <Button icon={Plus} disabled={bands.length >= MAX_PROFILE_BANDS} onclick={() => set(withBandAbove(bands))}>
      Add a band
    </Button>
  {/snippet}
</OptionalGroup>
