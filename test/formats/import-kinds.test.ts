import { describe, expect, it } from 'vitest';
import { exportPulse, importPulse, inspectFiles, parseJson, parsePulse } from '../../src/formats/index.ts';
import { withoutQuotes } from '../../src/formats/json.ts';
import { describeInWords } from '../../src/solver/analysis/describe/index.ts';
import { hammingSinc, sampled } from '../support/shapes.ts';
import * as made from './import-fixtures.ts';
import { designed, flipAt, textFile, textOf } from './support.ts';

const { range, table, SINC, SINC_UT, variable, matFile } = made;
const near = (value: number, digits = 1) => expect.closeTo(value, digits);
const headlineOf = (pulse) => describeInWords(pulse)!.headline;
const notesOf = ({ report }) => report.notes.join('\n');

/** Amplitude in µT and frequency in Hz as functions of −1 to 1, with steps of phase, as a table of complex samples. */
function swept(durationMs: number, count: number, at: (x: number) => number[], gradient?: (x: number) => number) {
  const dwellUs = (1000 * durationMs) / count;
  let phase = 0;
  const rows = range(count, (j) => {
    const x = (2 * j + 1) / count - 1;
    const [ut, hz, step = 0] = at(x);
    const turn = 2e-6 * Math.PI * hz * dwellUs;
    const angle = (phase += turn) - turn / 2 + step;
    return [j * dwellUs, ut * Math.cos(angle), ut * Math.sin(angle), ...(gradient ? [gradient(x)] : [])];
  });
  return [table(`time_us,b1_real_uT,b1_imag_uT${gradient ? ',gz_mT_per_m' : ''}`, rows)];
}

/** `x` is how far a half passage is from its carrier, from 0 to ±1. */
const passage = (x: number, ut: number, hz: number) => [
  ut * Math.tanh(10 * (1 - Math.abs(x))),
  (hz * Math.tan(Math.atan(20) * x)) / 20,
];

describe('an import is described by what it does to spins', () => {
  it('a BIR-4 is a non-selective adiabatic excitation, with a threshold', () => {
    const bir4 = (x: number) => {
      const fromCarrier = Math.abs(x) > 0.5 ? 2 * (x - Math.sign(x)) : 2 * x;
      return [...passage(fromCarrier, 40, 12_000), Math.abs(x) < 0.5 ? Math.PI + Math.PI / 6 : 0];
    };
    const pulse = importPulse(swept(6, 600, bir4));
    expect(headlineOf(pulse)).toBe('A non-selective, adiabatic 60° excitation');
    expect(pulse.report).toMatchObject({
      gradientMtPerM: 0,
      thicknessMm: null,
      status: 'met',
      bands: [{ centreHz: 0 }],
    });
    const scaledTo = (ut: number) => {
      const scale = (part: number[]) => part.map((value) => (value * ut) / 40);
      return { ...pulse.waveform!, reHz: scale(pulse.waveform!.reHz), imHz: scale(pulse.waveform!.imHz) };
    };
    const errorAt = (share: number) => Math.abs(flipAt(scaledTo(share * pulse.report.thresholdUt!), 0) - 60);
    expect(errorAt(1.02)).toBeLessThan(5.2);
    expect(errorAt(0.9)).toBeGreaterThan(5);
  });

  it('a half passage is a 90° excitation at its carrier', () => {
    const pulse = importPulse(swept(4, 400, (x) => passage((x - 1) / 2, 25, 10_000)));
    expect(headlineOf(pulse)).toBe('A non-selective, adiabatic 90° excitation');
    expect(pulse.report.centreFlipDeg).toBeCloseTo(flipAt(pulse.waveform!, 0), 3);
  });

  it.each([270, 360, 450])('a block of %d° is one rotation by that', (flipDeg) => {
    const pulse = importPulse(swept(1, 100, () => [flipDeg / 0.36 / 42.576, 0]));
    expect(headlineOf(pulse)).toBe(`A non-selective rotation of ${flipDeg}°`);
    expect(pulse.report).toMatchObject({
      centreFlipDeg: near(flipDeg),
      gradientMtPerM: 0,
      bands: [{ flipDeg: near(flipDeg) }],
    });
  });

  it('a smooth pulse of many turns saturates, even where it ends near a half turn', () => {
    // A Hann window of 100 ms and 105 Hz on average turns 10.5 times.
    const pulse = importPulse(swept(100, 500, (x) => [(105 / 42.576) * (1 + Math.cos(Math.PI * x)), 0]));
    expect(headlineOf(pulse)).toBe('A non-selective saturation pulse, turning 10.5 times');
  });

  it('a symmetric pulse under a varying gradient has half its duration as its isodelay', () => {
    const gradient = (x: number) => 2 + 8 * x * x;
    const pulse = importPulse(swept(4, 400, (x) => [20 * (1 - x ** 8), 500 * x * gradient(x)], gradient));
    expect(headlineOf(pulse)).toBe('A slice-selective, adiabatic inversion');
    expect(pulse.report.isodelayMs).toBeCloseTo(2, 2);
  });

  it('it is judged only by limits that are given, and says what it guessed', () => {
    const files = [
      table(
        'time_us,b1_hz',
        SINC.map((hz, j) => [20 * j, hz]),
      ),
    ];
    const { report, description } = importPulse(files);
    expect([report.status, description!.judged]).toEqual(['met', false]);
    expect(description!.guesses.map(({ option }) => option)).toEqual(['type', 'nucleus']);
    const judged = importPulse(files, { type: 'saturation', nucleus: '1H', stopRipple: 1e-4, sliceMm: 5 });
    expect(judged).toMatchObject({
      description: { judged: true, guesses: [] },
      report: { status: 'missed', thicknessMm: near(5) },
    });
    expect(parsePulse(JSON.parse(JSON.stringify(judged))).description).toEqual(judged.description);
  });
});

describe('a gradient', () => {
  const header = 'time_us,b1_uT,gz_mT_per_m';
  const timed = (rows: number[][], names = header) => [
    table(
      names,
      rows.map((row, j) => [20 * j, ...row]),
    ),
  ];

  it('of blips between the RF is kept, and places the slices of a PINS pulse', () => {
    // Each blip winds one turn in 40 mm. Of 21 sub-pulses, a product of 4 makes slices of 4/21 of that.
    const blip = 1 / (42.576 * 40 * 60e-6);
    const weights = hammingSinc({ flipDeg: 20, timeBandwidth: 4, durationMs: 0.42, dwellUs: 20 }).reHz;
    const files = timed(weights.flatMap((hz) => [[hz / 42.576, 0], ...range(3, () => [0, blip])]));
    const pulse = importPulse(files, { fovMm: 100 });
    expect(pulse.waveform!.gradientMtPerM!.slice(0, 2)).toEqual([0, near(blip, 6)]);
    expect(pulse.report.bands).toMatchObject(
      [-40, 0, 40].map((mm) => ({ centreMm: near(mm), flipDeg: near(20, 0), thicknessMm: near((40 * 4) / 21, 0) })),
    );
    const again = importPulse(exportPulse(pulse, 'pulseq').files).report;
    expect(again.bands.map(({ centreMm }) => centreMm)).toEqual([-40, 0, 40].map((mm) => near(mm, 0)));
  });

  it.each([9.39, 0])('of %d mT/m is not carried on through the rephaser or spoiler that follows it', (mtPerM) => {
    const pulse = importPulse(timed([[0, 4], ...SINC_UT.map((ut) => [ut, mtPerM]), ...range(50, () => [0, -9.39])]));
    expect(pulse.report).toMatchObject({ durationMs: 2, isodelayMs: near(1), gradientMtPerM: near(mtPerM, 6) });
    expect(notesOf(pulse)).toMatch(/RF lasts 2 of its 3.02 ms.*rephaser or crushers\) were left out/);
  });

  it('stays constant in Pulseq 1.3, whose silent ring-down reaches into the ramp', () => {
    // 100 µs of dead time, a block of 1 ms, and 30 µs at the 2e-8 that its rounded steps leave.
    const magnitude = [1130, 0, 0, 98, 1, 0, 0, 997, -0.99999998, 0, 0, 27];
    const events = '[BLOCKS]\n1 0 1 0 0 1 0 0\n\n[RF]\n1 50 1 2 0 1000 0\n\n[TRAP]\n1 425760 100 1000 100 0';
    const pulse = importPulse([made.sequence(3, events, magnitude, [1130, 0, 0, 1128])]);
    expect(pulse.request.gradientShape).toBe('constant');
    expect(pulse.report).toMatchObject({ durationMs: 1, gradientMtPerM: near(10, 6), centreFlipDeg: near(18) });
    // The offset's phase has run for a tenth of a turn when the RF starts.
    expect(pulse.waveform!.carrierPhaseDeg).toBe(-36);
    expect(notesOf(pulse)).toMatch(/130 µs of silence/);
  });

  it('on several axes is summed, with a note', () => {
    const pulse = importPulse(
      timed(
        SINC_UT.map((ut) => [ut, 3, 4]),
        `${header},gx_mT_per_m`,
      ),
    );
    expect(pulse.report.gradientMtPerM).toBeCloseTo(5, 6);
    expect(notesOf(pulse)).toMatch(/several axes/);
  });
});

describe('a column of frequencies', () => {
  it('is integrated into the phase', () => {
    const rows = range(200, (j) => [
      50 * j,
      15 / Math.cosh(5.3 * ((j + 0.5) / 100 - 1)),
      -750 * Math.tanh(5.3 * ((j + 0.5) / 100 - 1)),
    ]);
    const pulse = importPulse([table('time_us,amplitude_uT,frequency_Hz', rows)]);
    expect(headlineOf(pulse)).toBe('A non-selective, adiabatic inversion');
    expect(pulse.report).toMatchObject({ durationMs: 10, peakUt: near(15), bandwidthHz: near(1500, -1) });
  });

  it('puts a band where it says, and is a carrier if it never changes', () => {
    const read = (khz: (j: number) => number) =>
      importPulse([
        table(
          't (us),B1 (Hz),Freq (kHz)',
          SINC.map((hz, j) => [20 * j, hz, khz(j)]),
        ),
      ]);
    expect(flipAt(read((j) => 3 + 1e-6 * j).waveform!, 3000)).toBeCloseTo(30, 0);
    expect(read(() => 3).waveform).toMatchObject({ carrierHz: 3000, reHz: SINC.map((hz) => near(hz, 6)) });
  });
});

describe('a carrier', () => {
  it.each([
    [800, 1, -38_000],
    [1500, 1.5, 447],
    [30_000, 0.5, 447],
  ])('of a block of %d ms and %d µT stays apart from its samples', (durationMs, peakUt, centreHz) => {
    const { report, waveform } = importPulse([made.block(1000 * durationMs, 42.576 * peakUt, centreHz)]);
    const energyUt2Ms = near(durationMs * peakUt ** 2, 3);
    expect(report).toMatchObject({
      durationMs,
      peakUt: near(peakUt, 6),
      energyUt2Ms,
      gradientMtPerM: 0,
      bands: [{ centreHz }],
    });
    expect([waveform!.carrierHz, new Set(waveform!.reHz).size]).toEqual([centreHz, 1]);
  });

  it('of seconds in version 1.3 is read without its millions of samples, and names its other offsets', () => {
    const pulse = importPulse([made.oldBlock(2e6)]);
    expect(pulse.report).toMatchObject({ durationMs: 2000, peakUt: near(2, 6), bands: [{ centreHz: 447 }] });
    expect(notesOf(pulse)).toMatch(/2 offsets, from -38000 to 447 Hz/);
  });

  it.each(['pulseq', 'ge', 'csv', 'siemens', 'mat'])('comes back from an export as %s', (format) => {
    const pulse = importPulse([made.block(1000, 250, 447, 1)]);
    const again = importPulse(exportPulse(pulse, format).files);
    expect(again.waveform).toMatchObject({ carrierHz: 447, carrierPhaseDeg: near(-57.3) });
    expect(again.report).toMatchObject({ centreFlipDeg: near(90), gradientMtPerM: 0 });
  });
});

describe('transmit channels', () => {
  const inTurn = made.sequence(
    4,
    '[BLOCKS]\n1 113 1 0 0 0 0 0\n\n[RF]\n1 250 1 2 3 100 0 0',
    [4, 0.6, 0.6, 0.9, 0.9],
    [4, 0, 0, 0, 0],
    [4, 0, 1000, 0, 1000],
  );
  const asShapes = made.sequence(
    3,
    '[BLOCKS]\n1 0 1 0 0 0 0 0\n\n[RF]\n1 250 1 2 100 0 0 3 4',
    [1000, 1, 0, 0, 997],
    [1000, 0, 0, 998],
    [2, 0.6, 0.9],
    [2, 0, 2.1],
  );

  it.each([
    ['shims', made.shimmed()],
    ['a time shape that starts again', inTurn],
    ['shim shapes', asShapes],
  ])('in %s are named, and one must be chosen', (_, file) => {
    expect(() => importPulse([file])).toThrow(/2 transmit channels, weighted 0.6 and 0.9.*--channel/);
    expect(() => importPulse([file], { channel: 3 })).toThrow(/no channel 3/);
    const pulse = importPulse([file], { channel: 2 });
    expect(pulse.report).toMatchObject({ peakHz: near(225), durationMs: 1, gradientMtPerM: 0 });
    expect(textOf(exportPulse(pulse, 'pulseq').files[0])).not.toMatch(/\[(TRAP|GRADIENTS)\]/);
  });
});

describe('GE files', () => {
  it.each(['PULSE 3', ''])('with an unknown header (%j) name it, and offer to skip it', (text) => {
    const [files, options] = [[made.withUnknownHeader(text)], { durationMs: 2, flipDeg: 30 }];
    expect(() => importPulse(files, options)).toThrow(
      new RegExp(`48-byte header of unknown kind.*${text}.*100 samples.*--skip-bytes`),
    );
    expect(importPulse(files, { ...options, skipBytes: 48 }).waveform!.reHz).toEqual(SINC.map((hz) => near(hz, 0)));
  });

  it('without a header are not taken to have one', () => {
    const shapes = [range(64, (j) => 0x4142 - 250 * j), SINC.map((hz) => 150 * hz), [0, ...range(99, () => 32766), 0]];
    for (const shape of shapes) {
      expect(inspectFiles([made.shorts('a.rho', shape)]).candidates[0].asks.map(({ option }) => option)).not.toContain(
        'skipBytes',
      );
    }
  });

  it('of a spectral-spatial pulse give its frequency bands and its slice, as 1H equivalents', () => {
    const pulse = importPulse(made.spectralSpatialSet());
    expect(headlineOf(pulse)).toMatch(/spectral-spatial 20° excitation/);
    expect(pulse.request.spectrum!.map(({ flipDeg }) => flipDeg)).toEqual([0, 20]);
    expect(pulse.report).toMatchObject({ thicknessMm: near(10, 0), bands: [{ centreHz: near(250, 0) }] });
    expect(notesOf(pulse)).toMatch(/1H equivalents/);
    const carbon = importPulse(made.spectralSpatialSet(), { nucleus: '13C' }).report;
    expect([carbon.peakUt / pulse.report.peakUt, carbon.thicknessMm! / pulse.report.thicknessMm!]).toEqual([
      near(3.98),
      near(3.98),
    ]);
  });

  it('ask for a gradient that is missing or has no scale', () => {
    const [rho, pha, grd, dat] = made.spectralSpatialSet();
    expect(() => importPulse([rho, pha, dat])).toThrow(/s.grd did not come with it/);
    expect(() => importPulse([rho, pha, grd], { durationMs: 8, flipDeg: 20 })).toThrow(/gradient file.*has no unit/);
  });

  it('are read from a zip, which may hold several pulses', () => {
    const [first, second] = ['one', 'two'].map((name) => exportPulse(designed(), 'ge', {}, { name }).files);
    const { id } = importPulse(first);
    expect(importPulse([made.zipOf(first)]).id).toBe(id);
    const both = [
      made.zipOf([
        ...first,
        ...second.map((file) => ({ ...file, name: `set/${file.name}` })),
        textFile('letter.doc', 'Hello'),
      ]),
    ];
    expect(inspectFiles(both)).toMatchObject({
      candidates: [{ key: 'one.rho' }, { key: 'set/two.rho' }],
      leftOut: [expect.stringMatching(/letter.doc/)],
    });
    expect(importPulse(both, { pulse: 'set/two.rho' })).toMatchObject({ id, name: 'two' });
  });
});

describe('variables', () => {
  const turned = sampled(2, 20, (x) => [SINC_UT[Math.floor(50 * (x + 1))], 1]);
  const files = [
    matFile(
      variable('u', turned.reHz),
      variable('v', turned.imHz),
      variable(
        'w',
        SINC.map(() => 0.939),
      ),
    ),
  ];
  const options = { pulse: 'u+v', durationMs: 2, unit: 'ut' } as const;

  it('u and v are offered as a pair, and the unit of the gradient beside them is asked for', () => {
    expect(inspectFiles(files).candidates[0].key).toBe('u+v');
    expect(() => importPulse(files, options)).toThrow(/"w" has no unit; it peaks at 0.939.*--gradient-unit/);
    expect(importPulse(files, { ...options, gradientUnit: 'g-per-cm' }).report).toMatchObject({
      centreFlipDeg: near(30),
      gradientMtPerM: near(9.39, 6),
    });
    expect(notesOf(importPulse(files, { ...options, pulse: 'u', gradientUnit: 'none' }))).toMatch(
      /Not used.*: v\.[^]*left out, as asked/,
    );
  });

  it('a gradient of another length or another name is not passed over in silence', () => {
    const read = (name: string, count: number, more = {}) =>
      importPulse(
        [
          matFile(
            variable('rf_hz', SINC),
            variable(
              name,
              range(count, () => 9),
            ),
          ),
        ],
        { pulse: 'rf_hz', durationMs: 2, ...more },
      );
    expect(notesOf(read('gz', 120))).toMatch(/gz was left out: it has 120 values/);
    expect(notesOf(read('ramp', 100))).toMatch(/Not used.*ramp/);
    expect(read('ramp', 100, { gradientVariable: 'ramp', gradientUnit: 'mt-per-m' }).report.gradientMtPerM).toBeCloseTo(
      9,
      6,
    );
  });

  it.each([undefined, 0.939])("FID-A's struct (gradient %s) is read as its text form is", (gaussPerCm) => {
    const text = SINC.map((hz) => [Math.abs(hz), hz < 0 ? 180 : 0, 1, ...(gaussPerCm ? [gaussPerCm] : [])].join(' '));
    const fromText = importPulse([textFile('a.txt', text.join('\n'))], { durationMs: 2, unit: 'hz' });
    const { report, waveform } = importPulse([made.fidA(gaussPerCm)], { durationMs: 2 });
    expect(waveform!.reHz).toEqual(fromText.waveform!.reHz.map((hz) => near(hz, 6)));
    expect(report.gradientMtPerM).toBeCloseTo(10 * (gaussPerCm ?? 0), 6);
  });

  it('a lone array has no others to remark on', () => {
    expect(importPulse([made.numpyFile('rf', SINC)], { durationMs: 2, unit: 'hz' }).report).toMatchObject({
      centreFlipDeg: near(30),
      notes: [],
    });
  });

  it('in any JSON are read like those of a MAT-file', () => {
    const json = { pulse: { dt_us: 20, b1_uT: SINC_UT, gz_mT_per_m: SINC.map(() => 9.39) } };
    expect(importPulse([textFile('a.json', JSON.stringify(json))], { pulse: 'pulse.b1_uT' }).report).toMatchObject({
      centreFlipDeg: near(30),
      thicknessMm: near(5, 0),
    });
  });
});

it('an FSL-MRS sequence lists its pulses, each with its gradient and offset', () => {
  const files = [made.fslMrs()];
  expect(() => importPulse(files)).toThrow(/holds 2 pulses/);
  expect(importPulse(files, { pulse: '1' }).report).toMatchObject({
    centreFlipDeg: near(30),
    gradientMtPerM: near(9.39, 6),
  });
  expect(importPulse(files, { pulse: '2' }).report).toMatchObject({
    centreFlipDeg: near(180),
    gradientMtPerM: 0,
    bands: [{ centreHz: -246 }],
  });
});

describe('JSON as people save it', () => {
  const lists = (gradient: unknown[]) => JSON.stringify({ dt_us: 20, rf_hz: SINC, gz_mT_per_m: gradient }, null, 1);

  it.each([
    ['FSL-MRS', textOf(made.fslMrs()), '1'],
    ['lists', lists(SINC.map(() => 9.39)), 'rf_hz'],
  ])('(%s) may have a comment first, quoted numbers and units in capitals', (_, text, pulse) => {
    const saved = `// from the scanner\n${text.replace(/(?<=[:,[]\s*)-?\d[\d.e-]*/g, '"$&"').replace('"uT"', '"UT"')}`;
    expect(importPulse([textFile('a.json', saved)], { pulse }).report).toMatchObject({
      centreFlipDeg: near(30),
      durationMs: 2,
      gradientMtPerM: near(9.39, 6),
    });
  });

  it('does not lose a gradient that holds a null', () => {
    const file = textFile('a.json', lists(SINC.map((_, j) => (j === 6 ? null : 9.39))));
    expect(() => importPulse([file], { pulse: 'rf_hz' })).toThrow(/sample 7: it is not a finite number/);
  });
});

it("a Vespa export lists its designs, and gives each one's last result", () => {
  expect(inspectFiles([made.vespa()]).candidates.map(({ label }) => label)).toEqual(['Plain', 'Rescaled']);
  expect(importPulse([made.vespa()], { pulse: '2' }).report).toMatchObject({ centreFlipDeg: near(15), durationMs: 2 });
});

it("a Varian shape is silent while its gate is closed, and takes the spectral-spatial toolbox's comments", () => {
  const gated = importPulse([textFile('a.RF', '0 1023 1 0\n0 1023 2 1\n0 1023 1\n')], { durationMs: 1, unit: 'hz' });
  expect(gated.report.centreFlipDeg).toBeCloseTo(360 * 0.75 * 1.023, 3);
  const head = '# Spectral-spatial Matlab Package\n# Nucleus = Carbon\n# Duration = 1000 us\n# Max B1 = 0.1000 Gauss\n';
  const [rf, grd] = [
    textFile('a.RF', head + '0 1023 1.0\n'.repeat(20)),
    textFile('a.GRD', `# Max Gradient Strength = 2.0 Gauss/cm\n${'32767 1\n'.repeat(20)}`),
  ];
  expect(() => importPulse([rf])).toThrow(/gradient file did not come/);
  expect(importPulse([rf, grd])).toMatchObject({
    request: { nucleus: '13C' },
    report: { peakUt: near(10), durationMs: 1, gradientMtPerM: near(20) },
  });
});

it('a request may have comments, a trailing comma and quoted numbers', () => {
  const text =
    '// mine\n{"type": "excitation", /* wide */ "timeBandwidth": "8", "bands": {"count": "2",}, "shortest": "true",}';
  expect(withoutQuotes(parseJson(textFile('r.json', text)))).toEqual({
    type: 'excitation',
    timeBandwidth: 8,
    bands: { count: 2 },
    shortest: true,
  });
});

const binary = (name: string, text: string) => ({
  name,
  bytes: new Uint8Array(Buffer.from(text.padEnd(600, '\0'), 'latin1')),
});

/** An archive whose directory promises 2 GB. */
const swollen = () => made.zipOf([{ name: 'a.txt', bytes: new Uint8Array(65 * 2 ** 20) }]);

it.each([
  [
    /Siemens pTx.*Save one channel/,
    () => textFile('a.ini', '[pTXPulse]\nNUsedChannels = 2\n[pTXPulse_ch0]\nRF[0]= 1.5 0.2\nRF[1]= 2.5 0.2'),
  ],
  [/JEMRIS.*\/extpulse/, () => binary('a.h5', '\x89HDF\r\n\x1a\n\0\0extpulse')],
  [/version 7.3 MAT-file.*-v7/, () => binary('a.mat', 'MATLAB 7.3 MAT-file, HDF5 schema 1.00')],
  [/spreadsheet.*CSV/, () => made.zipOf([textFile('[Content_Types].xml', '<x/>')])],
  [/archive other than a zip/, () => binary('a.rho.gz', '\x1f\x8b\x08')],
  [/Python pickle.*numpy.save/, () => binary('a.pkl', '\x80\x04\x95')],
  [/gradient shape/, () => textFile('a.GRD', '1 1\n2 1\n')],
  [/outside 0.02 to 30000 ms/, () => made.block(31e6, 10, 0)],
  [/over 268435456 samples/, () => made.oldBlock(3e8)],
  [/unpacks to more than the size limit/, swollen],
  [/over the limit of 16 MB/, () => textFile('a.xml', '<vespa_export>'.padEnd(17 * 2 ** 20))],
  [/over the limit of 16 MB/, () => textFile('a.json', '{"RF": [{'.padEnd(17 * 2 ** 20))],
  [/nested too deeply/, () => textFile('a.json', '{"a":'.repeat(1e5))],
])('is refused by name: %s', (message, file) => {
  expect(() => importPulse([file()])).toThrow(message);
});
