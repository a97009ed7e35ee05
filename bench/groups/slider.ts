// From a moved slider to the plots: first the engine alone, over HTTP, then the whole app in Chromium.

import { join, relative } from 'node:path';
import type { Page } from 'playwright';
import { launchBrowser } from '../../scripts/support/browser.ts';
import { CHECKOUT, CLI, launchApp, temporaryFolder, type RunningApp } from '../../scripts/support/launch.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';
import { significant } from '../../src/solver/model/units.ts';
import { medianMs, quantile, type BenchOptions, type Row } from '../harness.ts';
import { designInApp } from '../support/design-in-app.ts';

const STEPS = 60;
const LAUNCHES = 9;

const row = (name: string, value: number, atMost?: number): Row => ({ name, value, unit: 'ms', atMost });

/** Back and forth between 6.5 and 9.5, a notch of the slider at a time. */
const timeBandwidthAt = (step: number): number => (95 - Math.abs(30 - (step % STEPS))) / 10;

const requestAt = (step: number): object => ({ type: 'excitation', timeBandwidth: timeBandwidthAt(step), samples: 64 });

/** Asked for at the moment that the app gives its address, which is sooner than any page could. */
async function* firstPreview(app: RunningApp): AsyncIterable<Row> {
  yield row('', await medianMs(1, () => designInApp(app, { request: requestAt(0), preview: true })));
}

/** From the request to the parsed answer with its curves. */
async function* engineRows(app: RunningApp): AsyncIterable<Row> {
  let shown: Pulse | undefined;
  const redesign = async (step: number, preview = true, warm = true): Promise<void> => {
    const warmStart = warm ? shown?.hardPulses : undefined;
    shown = await designInApp(app, { request: requestAt(step), preview, warmStart });
  };
  await redesign(0);
  yield row('Engine: preview during the first drag of TBW, median', await medianMs(STEPS, redesign), 16);
  // The JavaScript engine goes on optimising for the first hundred designs or so.
  yield row('Engine: preview during the next three drags, median', await medianMs(3 * STEPS, redesign), 16);
  yield row(
    'Engine: preview without a warm start, median',
    await medianMs(STEPS, (step) => redesign(step, true, false)),
    30,
  );
  yield row(
    'Engine: preview and 1,000-point waveform, median',
    await medianMs(9, (step) => redesign(step, false)),
    500,
  );
}

/** Timed in the page: from the slider's event to the end of the first frame that shows a new energy. */
function moveSlider(page: Page, value: number): Promise<number> {
  return page.evaluate(async (text) => {
    const slider = document.querySelector<HTMLInputElement>('[aria-label="Time-bandwidth product slider"]');
    const headline = [...document.querySelectorAll('[aria-label=Headline] strong')];
    // The first release has its energy at the top of the report.
    const energy =
      headline.find((value) => value.parentElement?.textContent.includes('µT²')) ??
      document.querySelector('[aria-label=Report] .value');
    if (!slider || !energy) throw new Error('The Design view is not showing.');
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(energy, { characterData: true, subtree: true });
      slider.value = text;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    });
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }, String(value));
}

async function* screenRows(app: RunningApp): AsyncIterable<Row> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1500, height: 950 } });
    await page.goto(app.url);
    await page.getByText('Sampling').click();
    await page.getByRole('textbox', { name: 'Hard pulses' }).fill('64');
    await page.locator('[data-state=ready]').waitFor();
    const times: number[] = [];
    for (let step = 0; step < 2 * STEPS; step++) times.push(await moveSlider(page, timeBandwidthAt(step)));
    yield row('Screen: slider to four plots painted without a GPU, median', quantile(times, 0.5), 25);
    yield row('Screen: slider to four plots painted without a GPU, slowest', quantile(times, 1), 200);
  } finally {
    await browser.close();
  }
}

/** Each part starts from a cold engine, as a user does. */
async function rowsOf(part: (app: RunningApp) => AsyncIterable<Row>, cli: string): Promise<Row[]> {
  const app = await launchApp({ SLFRANK_DATA_DIR: temporaryFolder() }, [process.execPath, cli]);
  try {
    const rows = [];
    for await (const each of part(app)) rows.push(each);
    return rows;
  } finally {
    await app.stop();
  }
}

async function firstRows(cli: string): Promise<Row[]> {
  const times = [];
  for (let launch = 0; launch < LAUNCHES; launch++) times.push((await rowsOf(firstPreview, cli))[0].value);
  return [row('Engine: first preview after launch, 64 samples, median', quantile(times, 0.5))];
}

export default async function* slider({ baseline }: BenchOptions): AsyncIterable<Row> {
  // With each part goes the most that its first row may be of the baseline's.
  const parts: [(cli: string) => Promise<Row[]>, number | undefined][] = [
    [firstRows, 0.5],
    [(cli) => rowsOf(engineRows, cli), undefined],
    [(cli) => rowsOf(screenRows, cli), 0.58],
  ];
  for (const [measure, atMost] of parts) {
    const [first, ...rest] = await measure(CLI);
    yield first;
    if (baseline) {
      const [{ value }] = await measure(join(baseline, relative(CHECKOUT, CLI)));
      yield {
        name: `– against the baseline's ${significant(value)} ms`,
        value: first.value / value,
        unit: '×',
        atMost,
      };
    }
    yield* rest;
  }
}
