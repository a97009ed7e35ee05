<script lang="ts">
  import { untrack } from 'svelte';
  import { theme } from '../state/theme.svelte.ts';
  import { LiveChart } from './live-chart.ts';
  import { PALETTES } from './palette.ts';
  import type { Plot } from './plot.ts';
  import { stepCursor, type Cursor } from './readout.ts';

  interface Props {
    plot: Plot;
    /** The x of the sample under the cursor. */
    marked?: number;
    cursor?: Cursor;
    zoomed?: boolean;
    onpick?: (cursor: Cursor) => void;
  }

  let { plot, marked, cursor = $bindable(), zoomed = $bindable(), onpick }: Props = $props();
  let chart = $state.raw<LiveChart>();
  let pressedAt = 0;
  const line = $derived(marked === undefined ? undefined : chart?.lineAt(marked));

  export const framed = (): Plot => chart?.framed ?? plot;
  export const resetZoom = (): void => chart?.resetZoom();

  function draw(canvas: HTMLCanvasElement): () => void {
    const created = untrack(() => new LiveChart(canvas, plot, PALETTES[theme.shown], (flag) => (zoomed = flag)));
    chart = created;
    return () => created.destroy();
  }

  // Drawing waits for the next frame, so that the next design starts first and no frame is drawn twice.
  $effect(() => {
    const [live, next, palette] = [chart, plot, PALETTES[theme.shown]];
    const frame = requestAnimationFrame(() => live?.show(next, palette));
    return () => cancelAnimationFrame(frame);
  });

  function press(event: KeyboardEvent): void {
    if (!chart || event.ctrlKey || event.metaKey) return;
    const { centre, width, height } = chart.view;
    const from = cursor ?? centre;
    const move = (columns: number, rows: number): void => {
      cursor = { x: stepCursor(plot, marked ?? from.x, (columns * width) / 100), y: from.y + (rows * height) / 40 };
    };
    const zoomIn = (): void => chart?.zoomAbout(from, 1.3);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => move(-1, 0),
      ArrowRight: () => move(1, 0),
      ArrowUp: () => move(0, 1),
      ArrowDown: () => move(0, -1),
      '+': zoomIn,
      '=': zoomIn,
      '-': () => chart?.zoomAbout(from, 0.7),
      '0': resetZoom,
      Enter: () => cursor && onpick?.(cursor),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function click(event: MouseEvent): void {
    const picked = chart?.cursorAt(event);
    const dragged = Math.abs(event.offsetX - pressedAt) > 4;
    if (picked && !dragged) onpick?.(picked);
  }
</script>

<div class="frame">
  <canvas
    {@attach draw}
    class:pickable={onpick}
    tabindex="0"
    aria-roledescription="plot"
    aria-label="{plot.title}. Arrow keys move the cursor, plus and minus zoom, 0 resets."
    onpointermove={(event) => (cursor = chart?.cursorAt(event))}
    onpointerleave={() => (cursor = undefined)}
    onpointerdown={(event) => (pressedAt = event.offsetX)}
    onblur={() => (cursor = undefined)}
    ondblclick={resetZoom}
    onclick={click}
    onkeydown={press}
  ></canvas>
  {#if line}
    <div class="cursor" style:left="{line.left}px" style:top="{line.top}px" style:height="{line.height}px"></div>
  {/if}
</div>

<style>
  .frame {
    position: absolute;
    inset: 0;
  }
  canvas {
    border-radius: 4px;
    cursor: crosshair;
  }
  .pickable {
    cursor: pointer;
  }
  .cursor {
    position: absolute;
    border-left: 1px solid var(--muted);
    pointer-events: none;
  }
</style>
