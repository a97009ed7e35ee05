<script lang="ts">
  import type { Pulse } from '../../solver/model/pulse.ts';
  import { formatFixed, formatNumber } from '../numbers.ts';

  const { pulse }: { pulse: Pulse } = $props();
  const { bands } = $derived(pulse.report);
  const areSlices = $derived(bands.every(({ centreMm }) => centreMm !== undefined) && !pulse.request.profile);
  const showsHz = $derived(!areSlices || pulse.request.spectrum !== undefined);
  const showsMm = $derived(areSlices && (!showsHz || pulse.request.bands !== undefined));
</script>

<table aria-label="Bands">
  <thead>
    <tr>
      <th>Band at<br />{[showsMm && 'mm', showsHz && 'Hz'].filter(Boolean).join(', ')}</th>
      {#if areSlices}<th>Thick<br />mm</th>{/if}
      <th>Flip<br />°</th>
      <th>Phase<br />°</th>
      <th>Ripple<br />%</th>
    </tr>
  </thead>
  <tbody>
    {#each bands as { centreHz, centreMm = 0, thicknessMm, flipDeg, phaseDeg, ripple }, index (index)}
      <tr>
        <th scope="row">
          {[showsMm && formatFixed(centreMm, 1), showsHz && formatFixed(centreHz, 0)].filter(Boolean).join(', ')}
        </th>
        {#if areSlices}<td>{formatNumber(thicknessMm)}</td>{/if}
        <td>{formatFixed(flipDeg, 1)}</td>
        <td>{formatFixed(phaseDeg, 1)}</td>
        <td>{formatNumber(100 * ripple)}</td>
      </tr>
    {/each}
  </tbody>
</table>
