// What each header makes the vendor's software do, worked out here from the text of the file.
import { describe, expect, it } from 'vitest';
import scanners from '../../resources/scanners.json' with { type: 'json' };
import { exportPulse, FORMATS, importPulse, type NamedBytes } from '../../src/formats/index.ts';
import { gradientAt } from '../../src/formats/pulseq/events.ts';
import { parseSequence } from '../../src/formats/pulseq/parse.ts';
import { parseModule } from '../../src/formats/toppe/module.ts';
import { design } from '../../src/solver/index.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';
import { playWaveform } from '../support/bloch.ts';
import { peakStimulation } from '../phantom/nerves.ts';
import { fixtureJson } from './stored.ts';
import { datFields, designed, roomFor, shortsOf, textOf } from './support.ts';

const headerOf = (pulse: Pulse, format: string, key: string) =>
  Number(new RegExp(`${key}[:=]?\\s+(\\S+)`).exec(textOf(exportPulse(pulse, format).files[0]))![1]);
const sequenceOf = ([file]: NamedBytes[]) => parseSequence(file).sequence;
const named = (name: string) => scanners.find((each) => each.name === name)!;
const risksOf = ({ warnings, instructions }) => warnings.filter((text) => !instructions.includes(text)).join('\n');
const classic = (request = {}) => designed({ method: 'slr', ...request });

const VERSE = { verse: true, peakLimitUt: 14, gradientLimitMtPerM: 40, slewLimitTPerMPerS: 150 };

describe('a VERSE excitation', () => {
  const releaseOne = fixtureJson('version-1/corrected/verse');

  it.each([
    ['designed now', () => designed(VERSE)],
    ['stored by release 1', () => releaseOne],
  ])('%s has the slope of its phase against frequency as the isodelay of every header', (_, pulseOf) => {
    const pulse = pulseOf();
    const isodelayUsOf = (format: string) => {
      const { waveform } = exportPulse(pulse, format);
      const [low, high] = [-2, 2].map((hz) => playWaveform(waveform, hz)).map(([x, y]) => Math.atan2(x, y));
      return { us: (1e6 * (high - low)) / (2 * Math.PI * 4), durationUs: waveform.dwellUs * waveform.reHz.length };
    };
    expect(Math.abs(datFields(exportPulse(pulse, 'ge').files).isodelay - isodelayUsOf('ge').us)).toBeLessThan(1);
    const { us, durationUs } = isodelayUsOf('varian');
    expect(us).toBeLessThan(0.6 * durationUs);
    expect(headerOf(pulse, 'varian', 'RF_FRACTION')).toBeCloseTo(us / durationUs, 3);
    expect(headerOf(pulse, 'bruker', 'REPHFAC')).toBeCloseTo((100 * us) / durationUs, 1);
  });

  it('gets ramps from rest and back, within the slew limit and normal nerve stimulation', () => {
    const { files, figures } = exportPulse(designed(VERSE), 'ge', { container: 'raw' });
    const levels = shortsOf(files.find(({ name }) => name.endsWith('.grd'))!.bytes);
    const mtPerM = levels.map((level) => (10 * datFields(files).a_gzs * level) / 32766);
    expect([mtPerM[0], mtPerM.at(-1)]).toEqual([0, 0]);
    expect(Math.max(...mtPerM.map((value, j) => Math.abs(value - (mtPerM[j - 1] ?? 0)) / 4e-3))).toBeLessThan(150);
    expect(figures.stimulation).toBeCloseTo(peakStimulation([mtPerM], 4), 2);
    expect(figures.stimulation).toBeLessThan(0.8);
    expect(risksOf(exportPulse(designed(VERSE), 'ge', { ramps: false }))).toMatch(/must add ramps/);
  });
});

it("writes release 1's thin slice under its true thickness, and says so", () => {
  const stored = fixtureJson('version-1/corrected/thin');
  const { files, warnings } = exportPulse(stored, 'ge');
  expect(datFields(files)).toMatchObject({ 'nom_thk(mm)': expect.closeTo(2.08, 1), a_gzs: expect.closeTo(0.23487, 4) });
  expect(warnings.join()).toMatch(/Corrected: The slice is 2\.\d+ mm thick/);
  // Asked for that thickness, ParaVision plays the gradient that the pulse was designed under.
  const hz = headerOf(stored, 'bruker', 'BWFAC') / 4e-3;
  expect(hz / (42.576 * datFields(files)['nom_thk(mm)'])).toBeCloseTo(2.3487, 3);
});

it('warns that release 1 may have made up the gradient of an import', () => {
  const stored = fixtureJson('version-1/corrected/thin');
  const imported = { ...stored, source: { fileName: 'a.RF', format: 'varian', conjugated: true } };
  expect(risksOf(exportPulse(imported, 'pulseq'))).toMatch(/whether its file had one or not/);
  const importedNow = importPulse(exportPulse(stored, 'ge').files);
  for (const pulse of [stored, importedNow]) expect(risksOf(exportPulse(pulse, 'pulseq'))).not.toMatch(/its file had/);
});

describe.each([
  ['a block', () => design({ type: 'excitation', method: 'block', durationMs: 0.6 })],
  ["release 1's fat saturation", () => fixtureJson('version-1/corrected/fat')],
])('%s', (_, pulseOf) => {
  it.each(FORMATS)('gets no gradient in $id', ({ id }) => {
    const { files, figures, instructions } = exportPulse(pulseOf(), id);
    expect(figures).toMatchObject({ gradientMtPerM: 0, thicknessMm: null, stimulation: 0 });
    expect(files.filter(({ name }) => /\.grd$|gradient/.test(name))).toEqual([]);
    expect(instructions.join()).toMatch(/play no gradient/);
    if (id === 'ge') expect(datFields(files)).toMatchObject({ a_gzs: 0, 'nom_thk(mm)': 0 });
    if (id === 'pulseq') expect(textOf(files[0])).not.toMatch(/\[(TRAP|GRADIENTS)\]/);
    if (id === 'toppe') expect(parseModule(files[0]).pulses[0].gradients[2].every((level) => level === 0)).toBe(true);
    if (id === 'csv') expect(textOf(files[0])).not.toMatch(/^\d.*,(?!0$)[^,]*$/m);
  });
});

describe('a width factor', () => {
  it.each([
    ['three bands', { durationMs: 4, flipDeg: 30, bands: { count: 3, separationMm: 20 } }],
    ['an off-centre band', { offsetHz: 6000 }],
    ['a 120° refocusing pulse', { type: 'refocusing', flipDeg: 120, offsetHz: 3000 }],
    ['a 180° refocusing pulse', { type: 'refocusing', offsetHz: 3000 }],
  ])('gives the designed gradient for %s', (_, request) => {
    const pulse = classic(request);
    const { durationMs, gradientMtPerM } = pulse.report;
    const keys = [
      ['bruker', 'BWFAC'],
      ['varian', 'EXCITEWIDTH'],
      ...(pulse.request.flipDeg > 135 ? [['varian', 'INVERTWIDTH']] : []),
    ];
    for (const [format, key] of keys)
      expect(headerOf(pulse, format, key) / (1e-3 * durationMs * 42.576 * 5)).toBeCloseTo(gradientMtPerM, 4);
  });
});

describe('a Pulseq file', () => {
  const timingOf = (options, scanner?) => {
    const result = exportPulse(classic(), 'pulseq', options, { scanner });
    const { rasters, blocks } = sequenceOf(result.files);
    const [{ rf, durationUs }] = blocks;
    const lengthUs = rf!.magnitude.length * rasters.rfUs;
    return {
      ...rasters,
      lengthUs,
      deadUs: rf!.delayUs,
      ringdownUs: durationUs - rf!.delayUs - lengthUs,
      risks: risksOf(result),
    };
  };

  it("is on the chosen scanner's rasters, and on Siemens' in version 1.4 with none chosen", () => {
    const siemens = { rfUs: 1, gradientUs: 10, blockUs: 10, lengthUs: 2000 };
    expect(timingOf({}, named('Siemens 3 T (generic)'))).toMatchObject(siemens);
    expect(timingOf({ pulseqVersion: '1.4' })).toMatchObject(siemens);
    expect(timingOf({ pulseqVersion: '1.4' }).risks).not.toMatch(/Siemens/);
    expect(timingOf({}, named('GE MR750'))).toMatchObject({ rfUs: 4, gradientUs: 4, lengthUs: 2000 });
    expect(timingOf({ pulseqVersion: '1.4' }, named('GE MR750')).risks).toMatch(/Do not play this on a Siemens/);
  });

  it("takes the user's own rasters and quiet times, from the options or from a profile", () => {
    const own = { gradientRasterUs: 20, rfDeadTimeUs: 330, rfRingdownUs: 410 };
    const profile = { ...named('Siemens 3 T (generic)'), ...own, vendor: 'other', pulseqRfRasterUs: 0.5 };
    for (const timing of [timingOf({ ...own, rfRasterUs: 0.5 }), timingOf({}, profile)])
      expect(timing).toMatchObject({ rfUs: 0.5, gradientUs: 20, lengthUs: 2000, deadUs: 340, ringdownUs: 420 });
  });

  it("keeps a carrier and a single band's phase in the event's offsets, out of the samples", () => {
    const plain = classic();
    const onCarrier = { ...plain, waveform: { ...plain.waveform!, carrierHz: -440, carrierPhaseDeg: 30 } };
    const turned = classic({ bands: { count: 1, separationMm: 10, phasesDeg: [70] } });
    const rfOf = (pulse, options = {}) =>
      sequenceOf(exportPulse(pulse, 'pulseq', { conjugate: false, ...options }).files).blocks[0].rf!;
    const degrees = (rf) => Math.round((rf.phaseRad * 180) / Math.PI);
    expect([rfOf(onCarrier).frequencyHz, degrees(rfOf(onCarrier))]).toEqual([-440, 30]);
    expect([degrees(rfOf(turned)), degrees(rfOf(plain, { phaseOffsetDeg: 45 }))]).toEqual([70, 45]);
    for (const pulse of [onCarrier, turned]) expect(rfOf(pulse).phaseCycles).toEqual(rfOf(plain).phaseCycles);
    expect(exportPulse(onCarrier, 'pulseq').figures.bands[0].centreHz).toBeCloseTo(-440, 0);
    expect(risksOf(exportPulse(onCarrier, 'varian'))).toMatch(/frequency offset of -440 Hz and a phase of 30°/);
  });

  it('slows its ramps for the nerves, and warns when the user does not let it', () => {
    const thin = classic({ sliceMm: 1 });
    const scanner = named('GE MR750');
    const { files, figures } = exportPulse(thin, 'pulseq', {}, { scanner });
    const mtPerM = sequenceOf(files).blocks.flatMap(({ gz, durationUs }) =>
      Array.from({ length: durationUs / 4 }, (_, j) => gradientAt(gz, 4)(4 * j + 2) / 42_576),
    );
    expect(figures.stimulation).toBeCloseTo(peakStimulation([mtPerM], 4), 2);
    expect([figures.stimulation > 0.7, figures.stimulation <= 0.8]).toEqual([true, true]);
    expect(risksOf(exportPulse(thin, 'pulseq', { slewRate: 200 }, { scanner }))).toMatch(/1\d\d % of the threshold/);
  });
});

describe('13C', () => {
  const pulse = classic({ nucleus: '13C', flipDeg: 20, sliceMm: 20 });

  it.each(FORMATS)('is named in $id', ({ id }) => {
    const { files, warnings } = exportPulse(pulse, id, roomFor(pulse, id));
    expect(files.map(textOf).join().replaceAll('\0', '')).toContain('nucleus=13C');
    expect(warnings.join()).toContain('13C');
  });

  it('is four times as many gauss in TOPPE as in the GE .dat, and both say so', () => {
    const [ge, toppe] = ['ge', 'toppe'].map((id) => exportPulse(pulse, id));
    const { pulses, b1MaxGauss } = parseModule(toppe.files[0]);
    const gauss = (b1MaxGauss * Math.max(...pulses[0].rho[0])) / 32766;
    expect(gauss).toBeCloseTo(pulse.report.peakUt / 100, 4);
    expect(gauss / datFields(ge.files).max_b1).toBeCloseTo(3.976, 2);
    for (const result of [ge, toppe]) expect(risksOf(result)).toMatch(/3\.98 times as many gauss/);
  });
});

it("warns that GE's area cannot scale an off-centre pulse", () => {
  expect(risksOf(exportPulse(classic({ offsetHz: 6000 }), 'ge'))).toMatch(/area .* cannot scale an off-centre/);
  expect(risksOf(exportPulse(classic(), 'ge'))).not.toMatch(/area/);
});
