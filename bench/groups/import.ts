// Reading and characterising a file, at growing sizes.
import assert from 'node:assert/strict';
import { importPulse } from '../../src/formats/index.ts';
import type { NamedBytes } from '../../src/formats/format.ts';
import { medianMs, type Row } from '../harness.ts';

/** A Hamming-windowed sinc of time-bandwidth product 8, as one column of text. */
function sincFile(points: number): NamedBytes {
  const lines = Array.from({ length: points }, (_, j) => {
    const angle = Math.PI * ((2 * j + 1) / points - 1);
    return (((0.54 + 0.46 * Math.cos(angle)) * Math.sin(4 * angle)) / (4 * angle)).toFixed(7);
  });
  return { name: 'sinc.txt', bytes: new TextEncoder().encode(lines.join('\n')) };
}

export default async function* imports(): AsyncIterable<Row> {
  for (const points of [1000, 10_000, 100_000]) {
    const file = sincFile(points);
    const value = await medianMs(3, () => {
      const { report } = importPulse([file], { durationMs: 10, flipDeg: 30 });
      assert.ok(Math.abs(report.bandwidthHz - 800) < 40);
    });
    yield { name: `Import and characterise ${points.toLocaleString('en')} points of text`, value, unit: 'ms' };
  }
}
