import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { FORMAT_IDS } from '../../src/formats/format-ids.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { exportProtocol } from '../../src/protocol/export/export-protocol.ts';
import { exportSelection } from '../../src/protocol/export/selection.ts';
import { protocolId, spinEchoOf } from '../../src/protocol/protocol.ts';
import { readProtocolFile } from '../../src/protocol/read-file.ts';
import { simulateProtocol } from '../../src/protocol/simulate.ts';
import { design } from '../../src/solver/design.ts';
import { DEFAULT_SCANNER as scanner } from '../../src/solver/model/scanner.ts';
import { faultsOf } from '../phantom/ge-rules.ts';
import { scan } from '../phantom/scanner-model.ts';
import { classicTrain, matchedPair } from './support.ts';

const TRAIN = classicTrain({ name: '<b>Knee</b> ../1', flipsDeg: [160, 110, 90, 130], echoSpacingMs: 14 });
const PAIR = matchedPair();

const fileOf = ({ files }, ending: string) => files.find(({ name }) => name.endsWith(ending));
const textOf = (set, ending: string) => new TextDecoder().decode(fileOf(set, ending).bytes);

test.each(FORMAT_IDS)('as %s, the manifest lists every file with its hash', (format) => {
  const set = exportProtocol(TRAIN, { format, options: format === 'toppe' ? { b1MaxGauss: 0.3 } : {} });
  const { pulses, otherFiles, timing } = JSON.parse(textOf(set, 'manifest.json'));
  const listed = [...otherFiles, ...pulses.flatMap(({ files }) => files)];
  expect(listed.map(({ name, sha256 }) => [name, sha256])).toEqual(
    set.files.slice(1).map(({ name, bytes }) => [name, createHash('sha256').update(bytes).digest('hex')]),
  );
  expect(new Set(listed.map(({ name }) => name)).size).toBe(listed.length);
  expect(pulses).toMatchObject([
    { role: 'excitation', pulseId: TRAIN.excitation.id },
    { role: 'refocusing', phaseDeg: 90, amplitudeScales: [0.888889, 0.611111, 0.5, 0.722222] },
  ]);
  expect(timing.flipsDeg).toEqual(TRAIN.flipsDeg);
});

test('the name stays text, and the protocol file among the others opens again', () => {
  const set = exportProtocol(TRAIN, { format: 'csv' });
  expect(textOf(set, 'report.html')).not.toContain('<b>');
  expect(set.files.filter(({ name }) => /\.\.|[<>]/.test(name))).toEqual([]);
  expect(protocolId(readProtocolFile(fileOf(set, '.protocol.json')))).toBe(protocolId(TRAIN));
});

const SLICE = { timeBandwidth: 4, rasterUs: 20 };
const VERSE = { verse: true, peakLimitUt: 12, gradientLimitMtPerM: 30, slewLimitTPerMPerS: 100, rasterUs: 4 };
const offCentre = ({ asked }) => design({ ...asked, offsetHz: 2000 / asked.durationMs });

describe.each([
  ['classic pulses', TRAIN],
  [
    'an off-centre slice',
    { ...TRAIN, excitation: offCentre(TRAIN.excitation), refocusing: offCentre(TRAIN.refocusing) },
  ],
  ['a varying gradient', { ...TRAIN, refocusing: design({ ...SLICE, ...VERSE, type: 'refocusing' }) }],
  ['a matched pair', { ...PAIR, echoSpacingMs: 20 }],
  [
    'a thinner saturation first',
    { ...TRAIN, preparations: [{ pulse: design({ ...SLICE, type: 'saturation', sliceMm: 2 }), leadMs: 20 }] },
  ],
])('the phantom sequence with %s', (_name, given) => {
  const protocol = { ...given, t1Ms: 1e12, t2Ms: 1e12, crusherCycles: 8 };
  const set = exportProtocol(protocol, { format: 'pulseq', scanner });
  const { sequence } = parseSequence(fileOf(set, 'train.seq'));

  test("keeps to the scanner's rules", () => expect(faultsOf(sequence, scanner)).toEqual([]));

  test('gives the simulated echoes when its file is played', () => {
    const stepMm = 0.04;
    const spins = Array.from({ length: 400 }, (_, k) => ({ mm: (k - 200) * stepMm, density: stepMm }));
    // The tests' scanner has no x axis, so the crushers on z alone leave a little stray signal.
    const played = scan(sequence, { spins }).map((line) => Math.hypot(...line[line.length >> 1]));
    const { echoes } = simulateProtocol(protocol);
    expect(played).toHaveLength(echoes.length);
    echoes.forEach(({ signalMm }, echo) => expect(Math.abs(played[echo] - signalMm!)).toBeLessThan(0.06));
  });
});

test("the manifest times the refocusing pulse from its file's end, ramps included", () => {
  const refocusing = design({ ...SLICE, ...VERSE, type: 'refocusing' });
  const set = exportProtocol({ ...TRAIN, refocusing }, { format: 'ge', scanner });
  const { centreFromEndMs, figures } = JSON.parse(textOf(set, 'manifest.json')).pulses[1];
  expect(figures.durationMs).toBeGreaterThan(refocusing.report.durationMs + 0.1);
  // The pulse and its ramps are symmetric, but for one sample of padding.
  expect(Math.abs(centreFromEndMs - figures.durationMs / 2)).toBeLessThan(0.005);
});

test('a spacing too short for the gradients costs only the sequence, and the one that is named works', () => {
  const { files, warnings } = exportProtocol({ ...TRAIN, echoSpacingMs: 6.1 }, { format: 'ge' });
  expect([fileOf({ files }, '.seq'), fileOf({ files }, '.rho')]).toEqual([undefined, expect.anything()]);
  const echoSpacingMs = Number(/no phantom sequence.*at least ([\d.]+) ms/.exec(warnings.join())![1]);
  expect(fileOf(exportProtocol({ ...TRAIN, echoSpacingMs }, { format: 'ge' }), '.seq')).toBeDefined();
});

test.each([1, 2, 5])('a spin echo of %d mm opens with room for its phantom sequence', (sliceMm) => {
  const [excitation, refocusing] = (['excitation', 'refocusing'] as const).map((type) =>
    design({ ...SLICE, type, sliceMm }),
  );
  const set = exportProtocol(spinEchoOf('Echo', excitation, refocusing), { format: 'csv', scanner });
  expect(fileOf(set, 'train.seq')).toBeDefined();
});

test("the refocusing pulse's peak is judged at the largest flip", () => {
  const weak = { ...scanner, peakLimitUt: 0.95 * TRAIN.refocusing.report.peakUt };
  const warningsAt = (flipDeg) =>
    exportProtocol({ ...TRAIN, flipsDeg: [flipDeg] }, { format: 'csv', scanner: weak }).warnings.join();
  expect(warningsAt(160)).not.toMatch(/peak B1/);
  expect(warningsAt(175)).toMatch(/Refocusing: At the largest flip/);
});

test('a selection keeps namesakes apart, and gives a matched excitation its partner', () => {
  const pulses = [TRAIN.excitation, PAIR.excitation].map((pulse) => ({ name: 'Same', pulse }));
  const set = exportSelection({ pulses, protocols: [TRAIN, TRAIN] }, { format: 'csv' });
  expect(set.pulses.slice(0, 3).map(({ pulseId }) => pulseId)).toEqual(
    [TRAIN.excitation, PAIR.excitation, PAIR.refocusing].map(({ id }) => id),
  );
  expect(new Set(set.files.map(({ name }) => name)).size).toBe(set.files.length);
  expect(() => exportSelection({ pulses: Array(501).fill(pulses[0]), protocols: [] }, { format: 'csv' })).toThrow(
    /500/,
  );
});
