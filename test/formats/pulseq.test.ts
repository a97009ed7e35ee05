import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { exportPulse, importPulse } from '../../src/formats/index.ts';
import { gradientAt, gradientCorners, shapedGradient } from '../../src/formats/pulseq/events.ts';
import { rfSamples } from './rf-samples.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import type { Block } from '../../src/formats/pulseq/sequence.ts';
import { compressShape, decompressShape } from '../../src/formats/pulseq/shapes.ts';
import { writeSequence } from '../../src/formats/pulseq/write.ts';
import { precess, type Vector } from '../support/bloch.ts';
import { decoded, designed, textFile, textOf } from './support.ts';

const VERSE = { verse: true, peakLimitUt: 8, gradientLimitMtPerM: 30, slewLimitTPerMPerS: 150 };
const exported = (request = {}, options = {}) => exportPulse(designed(request), 'pulseq', options).files[0];

describe('shapes', () => {
  it('code 300 ones as four numbers', () => {
    expect(compressShape(new Float64Array(300).fill(1))).toEqual([1, 0, 0, 297]);
  });

  it('come back from compression, also where a count equals the next value', () => {
    const runs = fc.array(fc.tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: 1, max: 9 })), { minLength: 1 });
    const property = fc.property(runs, (list) => {
      const samples = Float64Array.from(list.flatMap(([value, count]) => Array(count).fill(value)));
      const stored = compressShape(samples);
      const back = stored.length === samples.length ? stored : decompressShape(stored, samples.length)!;
      return samples.every((value, j) => Math.abs(value - back[j]) < 1e-9);
    });
    fc.assert(property, { seed: 1 });
  });
});

it.each(['1.4', '1.5'])('writes and parses every kind of event in version %s', (version) => {
  const offsets = { frequencyHz: 120, phaseRad: 0.5 };
  const blocks: Block[] = [
    {
      durationUs: 400,
      gx: { kind: 'trapezoid', amplitudeHzPerM: -1e5, riseUs: 20, flatUs: 100, fallUs: 40, delayUs: 8 },
      adc: { samples: 32, dwellUs: 2.5, delayUs: 40, ...offsets },
      labels: [
        { name: 'TRID', value: 3 },
        { name: 'LIN', value: 1, increment: true },
      ],
    },
    { durationUs: 20, gy: shapedGradient([250, 1000, -500], 4) },
  ];
  const rasters = { gradientUs: 4, rfUs: 2, adcUs: 0.5, blockUs: 4 };
  const bytes = writeSequence({ version, rasters, definitions: { Name: 'a\n[RF]' }, comments: [], blocks });
  const { sequence, warnings } = parseSequence({ name: 'a.seq', bytes });
  expect(sequence).toMatchObject({ version, rasters, definitions: { Name: 'a [RF]' } });
  expect([sequence.blocks[0], warnings]).toEqual([blocks[0], []]);
  expect([6, 10, 14, 19].map(gradientAt(sequence.blocks[1].gy, 4))).toEqual([250, 1000, -500, 0]);
});

it('signs the file, and warns when the signature no longer holds', () => {
  const text = textOf(exported());
  expect(text).toContain(`Hash ${createHash('md5').update(text.split('\n[SIGNATURE]')[0]).digest('hex')}`);
  expect(decoded([textFile('a', text.replace('Name ', 'Name x'))]).warnings).toEqual([
    expect.stringMatching(/signature/),
  ]);
});

it('puts the centre an isodelay before the end of a classic minimum-phase pulse', () => {
  const request = { method: 'slr', phase: 'minimum', timeBandwidth: 8, durationMs: 4 } as const;
  const { isodelayMs } = designed(request).report;
  expect(isodelayMs).toBeCloseTo(0.63, 1);
  expect(parseSequence(exported(request)).sequence.blocks[0].rf!.centreUs! + 1000 * isodelayMs).toBeCloseTo(4000, 4);
});

describe.each([
  ['ge', 4, 2],
  ['siemens', 10, 1],
])('on the rasters of %s', (rasters, gradientUs, rfUs) => {
  it.each([
    ['an off-centre slice', { offsetHz: 4000, durationMs: 2.004 }, 10],
    ['a varying gradient', VERSE, 0],
  ])('keeps the timing rules and rephases %s', (_, request, centreMm) => {
    const { sequence } = parseSequence(exported(request, { rasters }));
    const { rfUs: rasterUs } = sequence.rasters;
    const { rf, durationUs, labels } = sequence.blocks[0];
    expect([sequence.rasters.gradientUs, rasterUs % rfUs, rf!.delayUs % rasterUs]).toEqual([gradientUs, 0, 0]);
    expect([rf!.delayUs >= 100, durationUs - rf!.delayUs - rf!.magnitude.length * rasterUs >= 60]).toEqual([
      true,
      true,
    ]);
    expect(labels).toEqual(rasters === 'ge' ? [{ name: 'TRID', value: 1 }] : undefined);
    for (const block of sequence.blocks.filter(({ gz }) => gz)) {
      const { timesUs, hzPerM } = gradientCorners(block.gz!, gradientUs);
      expect([block.durationUs % gradientUs, hzPerM[0], hzPerM.at(-1), timesUs.at(-1)! <= block.durationUs]).toEqual([
        0,
        0,
        0,
        true,
      ]);
    }

    // Pulseq is right-handed, so the simulator takes the conjugate.
    const b1 = rfSamples(rf!, rasterUs);
    for (const mm of [centreMm - 1, centreMm + 1]) {
      let m: Vector = [0, 0, 1];
      for (const block of sequence.blocks) {
        const gradient = gradientAt(block.gz, gradientUs);
        for (let us = 0.5; us < block.durationUs; us++) {
          const j = block.rf ? Math.floor((us - block.rf.delayUs) / rasterUs) : -1;
          const hz = [b1.re[j] ?? 0, -(b1.im[j] ?? 0), gradient(us) * 1e-3 * mm];
          m = precess(m, ...(hz.map((value) => 2e-6 * Math.PI * value) as Vector));
        }
      }
      expect(Math.hypot(m[0], m[1] - 1)).toBeLessThan(0.012);
    }
  });
});

it('plays a pulse that selects a chemical shift without a gradient', () => {
  const fat = { type: 'saturation', offsetPpm: -3.45, fieldT: 3, durationMs: 10 };
  expect(parseSequence(exported(fat)).sequence.blocks.some(({ gz }) => gz)).toBe(false);
  expect(parseSequence(exported(fat, { gradient: 'slice' })).sequence.blocks[0].gz).toBeDefined();
});

describe("another writer's file", () => {
  const early = `[VERSION]\nmajor 1\nminor 2\nrevision 0\n[BLOCKS]\n1 1 1 1 0 2 0\n[RF]\n1 250 1 2 100 0 0
[TRAP]\n1 30000 100 1000 100 0\n2 40000 100 1000 100 0\n[DELAYS]\n1 5000\n[SHAPES]
shape_id 1\nnum_samples 1000\n1\n0\n0\n997\nshape_id 2\nnum_samples 1000\n0\n0\n998\n`;

  it('of version 1.2 is read, with an oblique gradient', () => {
    expect(parseSequence(textFile('a', early)).sequence.blocks[0].durationUs).toBe(5000);
    const { report } = importPulse([textFile('a', early)]);
    expect([report.centreFlipDeg, report.gradientMtPerM]).toEqual([
      expect.closeTo(90, 6),
      expect.closeTo(50000 / 42576, 6),
    ]);
  });

  it('with an offset in ppm needs the field strength', () => {
    const text = textOf(exported()).replace(/(\[RF\]\n(\S+ ){7})0/, '$1-3.45');
    expect(importPulse([textFile('a', text)]).report.notes.join()).toMatch(/-3.45 ppm was left out/);
    expect(importPulse([textFile('a', text)], { fieldT: 3 }).report.bands[0].centreHz).toBeCloseTo(-440.7, 0);
  });

  it.each([
    ['minor 2', 'minor 9', /version "1.9"/],
    ['1 250 1 2', '1 250 1 7', /line 8: shape 7 is not in the file/],
    ['997', '99999999999', /line 15: shape 1 does not hold/],
    ['[BLOCKS]', '[DEFINITIONS]\nRequiredExtensions WARP\n[BLOCKS]', /extension "WARP"/],
  ])('is refused when %s becomes %j', (from, to, message) => {
    expect(() => parseSequence(textFile('a', early.replace(from, to)))).toThrow(message);
  });
});
