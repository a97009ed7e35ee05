// Each feature from request to waveform, on all cores, as the app runs it. Peak and energy are times the sample count.

import { launchApp, temporaryFolder } from '../../scripts/support/launch.ts';
import type { Pulse, RequestInput } from '../../src/solver/index.ts';
import { amplitudeOf } from '../../test/support/judge.ts';
import type { Row } from '../harness.ts';
import { designInApp } from '../support/design-in-app.ts';

type Figure = (pulse: Pulse, oneBand: Pulse) => Row;
type Case = [name: string, request: RequestInput, atMostSeconds?: number, figure?: Figure];

const peak =
  (atMost?: number): Figure =>
  (pulse) => ({ name: '– peak', value: amplitudeOf(pulse).peak, unit: 'rad', atMost });
const energy =
  (atMost: number): Figure =>
  (pulse) => ({ name: '– energy', value: amplitudeOf(pulse).energy, unit: 'rad²', atMost });
const duration: Figure = ({ report }) => ({ name: '– duration', value: report.durationMs, unit: 'ms' });
const peakRatio: Figure = (pulse, oneBand) => ({
  name: "– peak over one band's",
  value: amplitudeOf(pulse).peak / amplitudeOf(oneBand).peak,
  unit: '×',
  atMost: 2.5,
});

const SLICE: RequestInput = { type: 'excitation', timeBandwidth: 4, sliceMm: 2, durationMs: 16 };
const fourBands = (separationMm: number): RequestInput => ({
  ...SLICE,
  bands: { count: 4, separationMm, phases: 'lowest-peak' },
});
const free = (type: RequestInput['type'], timeBandwidth = 8): RequestInput => ({ type, timeBandwidth, phase: 'free' });
const LIMITED: RequestInput = { type: 'refocusing', timeBandwidth: 8, peakLimitUt: 20, gradientLimitMtPerM: 40 };
const WATER_NOT_FAT = [
  { fromHz: -520, toHz: -360, flipDeg: 0 },
  { fromHz: -65, toHz: 65, flipDeg: 20 },
];

const CASES: Case[] = [
  [
    'Two 2 mm bands 70 mm apart, TBW 4, free transition',
    { ...SLICE, widthTolerance: 1, bands: { count: 2, separationMm: 70 } },
    15,
    energy(14.95),
  ],
  ['Four such bands, chosen phases', fourBands(70), undefined, peakRatio],
  ['The same, 12 mm apart', fourBands(12), undefined, peakRatio],
  ['Inversion under a peak limit of 35 µT', { type: 'inversion', timeBandwidth: 8, peakLimitUt: 35 }],
  ['Free-phase refocusing, TBW 8', free('refocusing'), 15, peak(14.5)],
  ['Free-phase inversion, TBW 8', free('inversion'), 15, peak(18)],
  ['Free-phase saturation, TBW 8', free('saturation'), 15, peak(6.4)],
  ['Free-phase refocusing, TBW 20', free('refocusing', 20), 60, peak()],
  [
    'Free-phase refocusing with its excitation',
    { type: 'excitation', timeBandwidth: 16, refocusedBy: free('refocusing') },
  ],
  [
    'Quadratic-phase saturation, TBW 40',
    { type: 'saturation', timeBandwidth: 40, phase: 'quadratic' },
    undefined,
    peak(),
  ],
  ['Shortest refocusing, TBW 8, 20 µT', { ...LIMITED, shortest: true }, undefined, duration],
  ['The same with VERSE', { ...LIMITED, verse: true, slewLimitTPerMPerS: 150 }, undefined, duration],
  ['Band table: water, not fat', { type: 'excitation', profile: WATER_NOT_FAT }],
  ['Flip-back', { type: 'excitation', timeBandwidth: 4, initialMagnetization: [0, -1, 0] }],
  ['Inversion over ±15 % of B1, TBW 8', { type: 'inversion', timeBandwidth: 8, b1Range: { min: 0.85, max: 1.15 } }],
];

export default async function* features(): AsyncIterable<Row> {
  const app = await launchApp({ SLFRANK_DATA_DIR: temporaryFolder() });
  try {
    const oneBand = await designInApp(app, { request: SLICE });
    for (const [name, request, atMost, figure] of CASES) {
      const start = performance.now();
      const pulse = await designInApp(app, { request });
      yield { name, value: (performance.now() - start) / 1000, unit: 's', atMost };
      if (figure) yield figure(pulse, oneBand);
    }
  } finally {
    await app.stop();
  }
}
