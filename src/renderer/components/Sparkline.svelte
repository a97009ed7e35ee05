<script lang="ts">
  const { values, width = 64, height = 28 }: { values: number[]; width?: number; height?: number } = $props();

  const points = $derived.by(() => {
    const [low, high] = [Math.min(0, ...values), Math.max(1e-9, ...values)];
    const place = (value: number, index: number): number[] => [
      1 + ((width - 2) * index) / Math.max(1, values.length - 1),
      1 + ((height - 2) * (high - value)) / (high - low),
    ];
    return values.map(place).join(' ');
  });
</script>

<svg {width} {height} aria-hidden="true"><path d="M0 {height - 0.5}H{width}" /><polyline {points} /></svg>

<style>
  svg {
    display: block;
    fill: none;
    stroke: var(--accent);
    stroke-linejoin: round;
    stroke-width: 1.4;
  }
  path {
    stroke: var(--line);
    stroke-width: 1;
  }
</style>
