<script lang="ts">
  import type { BandFigures } from '../../solver/model/pulse.ts';
  import { formatFixed, formatNumber } from '../numbers.ts';

  const { bands }: { bands: BandFigures[] } = $props();
</script>

<table aria-label="Bands">
  <thead><tr><th>Band at Hz</th><th>Flip °</th><th>Phase °</th><th>Ripple %</th></tr></thead>
  <tbody>
    {#each bands as { centreHz, flipDeg, phaseDeg, ripple }, index (index)}
      <tr>
        <th scope="row">{formatFixed(centreHz, 0)}</th>
        <td>{formatFixed(flipDeg, 1)}</td>
        <td>{formatFixed(phaseDeg, 1)}</td>
        <td>{formatNumber(100 * ripple)}</td>
      </tr>
    {/each}
  </tbody>
</table>
