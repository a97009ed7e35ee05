// One design in a process of its own, so that its time includes warming up and its memory is its own.
import assert from 'node:assert/strict';
import { design } from '../../src/solver/design.ts';
import type { RequestInput } from '../../src/solver/model/request/schema.ts';

export interface Cost {
  hardMs: number;
  waveformMs: number;
  megabytes: number;
}

const start = performance.now();
let previewed = start;
const { report } = design(JSON.parse(process.argv[2]) as RequestInput, {
  onPreview: () => (previewed = performance.now()),
});
assert.equal(report.status, 'optimal');
const cost: Cost = {
  hardMs: previewed - start,
  waveformMs: performance.now() - previewed,
  megabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(cost));
