// A train of 128 echoes with a different flip each: the simulation alone, and then from a keystroke to the plots.
import type { Page } from 'playwright';
import { launchBrowser } from '../../scripts/support/browser.ts';
import { launchApp, temporaryFolder } from '../../scripts/support/launch.ts';
import { EXAMPLES } from '../../src/protocol/examples.ts';
import { parseFlips } from '../../src/protocol/flips.ts';
import { simulateProtocol, spinEchoOf } from '../../src/protocol/index.ts';
import { design } from '../../src/solver/design.ts';
import { medianMs, quantile, type Row } from '../harness.ts';

const [EXAMPLE] = EXAMPLES;
const STEPS = 30;

const flipsAt = (step: number, echoes = 128): string => `${40 + step} to 160 x ${echoes}`;
const row = (name: string, value: number, atMost?: number): Row => ({ name, value, unit: 'ms', atMost });

/** Timed in the page: from the field's event to the end of the first frame that shows the new train. */
function typeFlips(page: Page, flips: string): Promise<number> {
  return page.getByRole('textbox', { name: 'Flips' }).evaluate(async (input: HTMLInputElement, text) => {
    const table = document.querySelector('[aria-label="Protocol figures"]');
    if (!table) throw new Error('No protocol is showing.');
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(table, { characterData: true, subtree: true });
      input.value = text;
      input.dispatchEvent(new Event('input', { bubbles: true }));
    });
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }, flips);
}

async function* screenRows(): AsyncIterable<Row> {
  const [app, browser] = await Promise.all([launchApp({ SLFRANK_DATA_DIR: temporaryFolder() }), launchBrowser()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1500, height: 950 } });
    await page.goto(app.url);
    await page.getByRole('button', { name: 'Protocol', exact: true }).click();
    await page.getByRole('button', { name: EXAMPLE.name }).click();
    await page.locator('[data-protocol=ready]').waitFor();
    const times: number[] = [];
    for (let step = 0; step < STEPS; step++) times.push(await typeFlips(page, flipsAt(step)));
    const name = 'Screen: new flips to 128 echoes painted without a GPU';
    yield row(`${name}, median`, quantile(times, 0.5), 100);
    yield row(`${name}, slowest`, quantile(times, 1));
  } finally {
    await Promise.all([browser.close(), app.stop()]);
  }
}

export default async function* protocol(): AsyncIterable<Row> {
  const [excitation, refocusing] = EXAMPLE.requests.map((request) => design(request));
  const train = { ...spinEchoOf(EXAMPLE.name, excitation, refocusing), ...EXAMPLE.timing };
  const timeOf = (echoes: number, crusherCycles?: number): Promise<number> =>
    medianMs(11, (step) => simulateProtocol({ ...train, flipsDeg: parseFlips(flipsAt(step, echoes)), crusherCycles }));
  yield row('Simulate 128 echoes across the slice', await timeOf(128), 100);
  yield row('Simulate 128 echoes, with real crushers', await timeOf(128, 4), 100);
  yield row('Simulate 512 echoes', await timeOf(512));
  yield* screenRows();
}
