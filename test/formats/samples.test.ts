// Files written by other people, against values worked out from them independently.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readChannel, wrapIpg } from '../../src/formats/ge/container.ts';
import { statisticsOf } from '../../src/formats/ge/statistics.ts';
import { importPulse, inspectFiles } from '../../src/formats/index.ts';
import { netAreaOf } from '../../src/formats/polar.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { parseModule, serialiseModule } from '../../src/formats/toppe/module.ts';
import { energyOf, peakOf } from '../../src/solver/numerics/complex.ts';
import { hasShared, needsShared, sharedPath } from '../support/shared.ts';
import { decoded } from './support.ts';

const sample = (path: string) => ({
  name: basename(path),
  bytes: new Uint8Array(readFileSync(sharedPath(`samples/${path}`))),
});
const areaDeg = ({ reHz, imHz, dwellUs }) => 360e-6 * dwellUs * netAreaOf({ re: reHz, im: imHz });

describe.skipIf(!hasShared)(needsShared('sample files'), () => {
  it.each(['legacy1.rho', 'legacy1.theta'])('rebuilds %s byte for byte', (name) => {
    const file = sample(`ge/${name}`);
    const { samples, warnings } = readChannel(file);
    expect([samples.length, warnings]).toEqual([502, []]);
    expect(wrapIpg(samples)).toEqual(file.bytes);
  });

  it('imports the GE pair', () => {
    const files = [sample('ge/legacy1.theta'), sample('ge/legacy1.rho')];
    const { abswidth, effwidth } = statisticsOf(decoded(files).stored.rf, 1, 1);
    expect([abswidth, effwidth]).toEqual([expect.closeTo(0.474615, 6), expect.closeTo(0.336955, 6)]);
    expect(importPulse(files, { durationMs: 2.008, flipDeg: 90 }).report.centreFlipDeg).toBeCloseTo(90, 0);
  });

  it.each([
    ['tipdown.mod', 608, 5.2097, 15],
    ['rf180.mod', 3330, 10.9115, 180],
    ['tipdown_v1.mod', 596, 19.2614, 90],
  ])('imports %s', (name, points, peakUt, flipDeg) => {
    const file = sample(`toppe/${name}`);
    const module = parseModule(file);
    expect(module.pulses[0].rho[0]).toHaveLength(points);
    if (name !== 'tipdown_v1.mod') expect(serialiseModule(module)).toEqual(file.bytes);
    const { report, waveform } = importPulse([file]);
    expect(report.peakUt).toBeCloseTo(peakUt, 3);
    expect(areaDeg(waveform)).toBeCloseTo(flipDeg, 1);
  });

  it("does not take a readout module's placeholder for a pulse", () => {
    expect(() => importPulse([sample('toppe/readout.mod')])).toThrow(/placeholder/);
  });

  it.each([
    [
      'seq_make_sinc_pulses.seq',
      15,
      7.01,
      { 1: [1, 705.139, 57.3], 3: [1, 1107.63, 90], 4: [2, 553.817, 90], 6: [1, 286.482, 90], 7: [1, 1081.31, 90] },
    ],
    [
      'seq_make_block_pulses.seq',
      13,
      6.018,
      { 1: [4, 39.7887, 57.3], 3: [4, 62.5, 90], 4: [1, 250, 90], 5: [2, 125, 90] },
    ],
    ['simple_mprage142.seq', 390, 0.56922, { 1: [10, 50, 180], 24: [3, 334.967, 90] }],
    ['write_gre_label.seq', 321, 0.64, { 1: [3, 25.6007, 7] }],
  ])('imports each pulse of %s', (name, blocks, seconds, pulses) => {
    const file = sample(`pulseq/${name}`);
    const { sequence, warnings } = parseSequence(file);
    expect([sequence.blocks.length, warnings]).toEqual([blocks, []]);
    expect(sequence.blocks.reduce((sum, block) => sum + block.durationUs, 0) / 1e6).toBeCloseTo(seconds, 6);
    expect(inspectFiles([file]).candidates.map(({ key }) => key)).toEqual(Object.keys(pulses));
    for (const [pulse, expected] of Object.entries(pulses)) {
      const { report, waveform } = importPulse([file], { pulse });
      expect([report.durationMs, report.peakHz, areaDeg(waveform)]).toEqual(
        expected.map((value) => expect.closeTo(value, 2)),
      );
    }
  });

  it("applies a Pulseq event's frequency offset", () => {
    expect(importPulse([sample('pulseq/simple_mprage142.seq')], { pulse: '2' }).report.bands[0].centreHz).toBeCloseTo(
      -1333.3,
      0,
    );
  });

  // The area is |Σ samples| ÷ (count × the format's full scale).
  it.each([
    ['siemens/sampleExcPulse.pta', 'siemens', 80, 1, 9.098235 / 80],
    ['siemens/sampleRefocPulse.pta', 'siemens', 400, 1, 36.711385 / 400],
    ['bruker/sinc_1000.pk', 'bruker', 1000, 100, 0.5889],
    ['bruker/q5_1000.pk', 'bruker', 1000, 100, 0.05451],
    ['bruker/Eburp2_1000.pk', 'bruker', 1000, 100, 0.0610296],
    ['bruker/gaussian_1000.pk', 'bruker', 1000, 100, 0.4115795],
    ['varian/sinc.RF', 'varian', 250, 1023, 0.177329],
    ['varian/SLR500_13.RF', 'varian', 256, 1023, 0.148807],
    ['varian/P10.RF', 'varian', 256, 1023, 0.149965],
    ['varian/sampleAFPpulse_HS2_R15.RF', 'varian', 512, 1023, 0.164452],
    ['text/GOIA_tthk0.01_R120.txt', 'text', 512, 1, 0.174066],
    ['text/mp_64pts_linear_90deg_8ms.txt', 'text', 64, 0.00623739, 0.131827],
  ])('imports %s by its content, once it is told the duration and B1', (path, format, points, fullScale, area) => {
    const files = [{ ...sample(path), name: 'unnamed' }];
    const { stored, format: found } = decoded(files);
    expect([found, stored.rf.re.length]).toEqual([format, points]);
    expect(netAreaOf(stored.rf) / points / fullScale).toBeCloseTo(area, 5.5);
    expect(stored.warnings.join()).not.toMatch(/header gives/);
    expect(() => importPulse(files)).toThrow(/no duration[^]*no absolute B1/);
    const { report } = importPulse(files, { durationMs: 5, peakUt: 12 });
    expect([report.durationMs, report.peakUt]).toEqual([5, expect.closeTo(12, 9)]);
    expect(report.energyUt2Ms).toBeCloseTo((144 * 5 * energyOf(stored.rf)) / peakOf(stored.rf) ** 2 / points, 6);
  });

  it("reads GOIA's gradient in G/cm", () => {
    const { varyingMtPerM } = decoded([sample('text/GOIA_tthk0.01_R120.txt')]);
    expect([Math.min(...varyingMtPerM!), Math.max(...varyingMtPerM!)]).toEqual(
      [2.8184, 27.9306].map((v) => expect.closeTo(v, 6)),
    );
  });

  it.each([
    ['rf_tbw_1p6', 0.1488855, 1.601931],
    ['rf_tbw_2', 0.1180459, 1.574687],
    ['rf_tbw_2p4', 0.134755, 1.56011],
    ['rf_tbw_2p8', 0.14877, 1.574983],
  ])('imports %s of singleband.mat', (pulse, peak, sum) => {
    const { report, waveform } = importPulse([sample('mat/singleband.mat')], { pulse, durationMs: 5, unit: 'radians' });
    expect(report.peakHz * 2 * Math.PI * 1e-4).toBeCloseTo(peak, 6);
    expect((areaDeg(waveform) * Math.PI) / 180).toBeCloseTo(sum, 5);
  });

  it('reads one pulse from the two variables that hold it in different units', () => {
    const files = [sample('mat/dualband_25ms_85w_145f_255fc.mat')];
    const [radians, gauss] = inspectFiles(files).candidates;
    expect([radians.suggestedUnit, radians.asks[0].reason]).toEqual(['radians', expect.stringContaining('pw = 0.025')]);
    expect(gauss.peakUt).toBeCloseTo(2.560372, 5);
    expect(importPulse(files, { pulse: 'rf', durationMs: 25, unit: 'radians' }).report.peakUt).toBeCloseTo(2.56, 2);
  });
});
