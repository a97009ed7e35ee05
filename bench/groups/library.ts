// The library through its API routes, at the usual size and at ten times that.
import assert from 'node:assert/strict';
import { createHandler } from '../../src/main/api/handler.ts';
import { Library } from '../../src/main/library/library.ts';
import { Services } from '../../src/main/services.ts';
import { design } from '../../src/solver/design.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';
import { temporaryFolder } from '../../scripts/support/launch.ts';
import { medianMs, type Row } from '../harness.ts';

const WORDS = ['brain', 'knee', 'cardiac', 'liver', 'spine', 'phantom', 'prostate'];
const QUERIES = {
  'list the newest 100': '',
  'search for two words': 'search=protocol+7',
  'filter by tag and range, sort by energy': 'tag=knee&range=peakUt:5:20&sort=energyUt2Ms',
};

/** One real pulse under many names and figures. Filling 100,000 rows with designs would take hours. */
function fill(services: Services, pulse: Pulse, from: number, to: number): void {
  services.library.write(() => {
    for (let row = from; row < to; row++) {
      const scatter = (row * 0.618034) % 1;
      const report = { ...pulse.report, peakUt: 30 * scatter, energyUt2Ms: 200 * ((scatter * 97) % 1) };
      services.library.save(
        { ...pulse, id: row.toString(16).padStart(16, '0'), report },
        { name: `${WORDS[row % 7]} ${row}`, notes: `For protocol ${row % 100}, second visit.`, tags: [WORDS[row % 5]] },
      );
    }
  });
}

export default async function* library(): AsyncIterable<Row> {
  const pulse = design({ type: 'excitation', timeBandwidth: 4, durationMs: 2 });
  const services = new Services(temporaryFolder());
  const handle = createHandler(services);
  let filled = 0;
  for (const size of [10_000, 100_000]) {
    fill(services, pulse, filled, size);
    filled = size;
    const row = (what: string, value: number, atMost?: number): Row => {
      return { name: `${size.toLocaleString('en')} pulses of 500 points: ${what}`, value, unit: 'ms', atMost };
    };
    for (const [what, query] of Object.entries(QUERIES)) {
      const value = await medianMs(11, async () => {
        const found = (await (await handle(new Request(`slfrank://app/api/library?${query}`))).json()) as {
          entries: [];
        };
        assert.equal(found.entries.length, 100);
      });
      yield row(what, value, size === 10_000 ? 100 : undefined);
    }
    yield row('save one', await medianMs(11, (run) => services.library.save(pulse, { name: `${size} ${run}` })));
    yield row('open, with the check for damage', await medianMs(3, () => new Library(services.folder).close()));
  }
  await services.close();
}
