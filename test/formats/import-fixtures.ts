// Files of the kinds that other programs write, made here from formulas.
import { zipSync, zlibSync } from 'fflate';
import { hammingSinc } from '../support/shapes.ts';
import { matBuilder } from './import-mat-builder.ts';
import { textFile } from './support.ts';

export const range = <Value>(count: number, value: (j: number) => Value) =>
  Array.from({ length: count }, (_, j) => value(j));
export const table = (header: string, rows: unknown[][]) =>
  textFile('a.csv', [header, ...rows.map((row) => row.join())].join('\n'));

/** 30° in 2 ms, as 100 samples in Hz. Under 9.39 mT/m it is 5 mm thick. */
export const SINC = hammingSinc({ flipDeg: 30, timeBandwidth: 4, durationMs: 2, dwellUs: 20 }).reHz;
export const SINC_UT = SINC.map((hz) => hz / 42.576);

const RASTERS =
  'AdcRasterTime 1e-07\nBlockDurationRaster 1e-05\nGradientRasterTime 1e-05\nRadiofrequencyRasterTime 1e-06';

/** Each shape is its count of samples and then its stored values. */
export function sequence(minor: number, sections: string, ...shapes: number[][]) {
  const stored = shapes.map(
    ([count, ...values], k) => `shape_id ${k + 1}\nnum_samples ${count}\n${values.join('\n')}\n`,
  );
  const head = `[VERSION]\nmajor 1\nminor ${minor}\nrevision 1\n\n[DEFINITIONS]\n${RASTERS}`;
  return textFile('a.seq', `${head}\n\n${sections}\n\n[SHAPES]\n\n${stored.join('\n')}`);
}

export const block = (us: number, hz: number, offsetHz: number, phaseRad = 0) =>
  sequence(
    4,
    `[BLOCKS]\n1 ${us / 10 + 13} 1 0 0 0 0 0\n\n[RF]\n1 ${hz} 1 2 3 100 ${offsetHz} ${phaseRad}`,
    [2, 1, 1],
    [2, 0, 0],
    [2, 0, us],
  );

/** As version 1.3 holds a block: a sample a microsecond, and 30 silent ones. */
export const oldBlock = (us: number) =>
  sequence(
    3,
    '[BLOCKS]\n1 0 1 0 0 0 0 0\n2 0 2 0 0 0 0 0\n\n[RF]\n1 85.152 1 2 100 -38000 0\n2 85.152 1 2 100 447 0',
    [us + 30, 1, 0, 0, us - 3, -1, 0, 0, 27],
    [us + 30, 0, 0, us + 28],
  );

export const shimmed = () =>
  sequence(
    5,
    '[BLOCKS]\n1 113 1 0 0 0 0 1\n\n[RF]\n1 250 1 2 3 500 100 0 0 0 0 e\n\n[EXTENSIONS]\n1 1 1 0\n\nextension RF_SHIMS 1\n1 2 0.6 0 0.9 2.1',
    [2, 1, 1],
    [2, 0, 0],
    [2, 0, 1000],
  );

export const shorts = (name: string, values: number[], header = Buffer.alloc(0)) => ({
  name,
  bytes: new Uint8Array(Buffer.concat([header, Buffer.from(Int16Array.from(values, Math.round).buffer).swap16()])),
});

export function withUnknownHeader(text = 'PULSE 3') {
  const header = Buffer.alloc(48);
  header.write(text);
  [2000, SINC.length, 30].forEach((value, k) => header.writeInt32BE(value, 20 + 4 * k));
  return shorts(
    'a.rho',
    SINC.map((hz) => (32766 * hz) / Math.max(...SINC)),
    header,
  );
}

const { matrix, doubles, struct, file } = matBuilder(true);
export const variable = (name: string, ...columns: number[][]) =>
  matrix(6, [columns[0].length, columns.length], name, doubles(...columns.flat()));
export const matFile = file;

export function fidA(gaussPerCm?: number) {
  const peak = Math.max(...SINC);
  const columns = [SINC.map((hz) => (hz < 0 ? 180 : 0)), SINC.map((hz) => Math.abs(hz) / peak), SINC.map(() => 1)];
  const waveform = variable('', ...columns, ...(gaussPerCm ? [SINC.map(() => gaussPerCm)] : []));
  return file(
    struct('RF', {
      waveform,
      tw1: variable('', [0.002 * peak]),
      tbw: variable('', [4]),
      isGM: variable('', [gaussPerCm ? 1 : 0]),
    }),
  );
}

export function fslMrs() {
  const shaped = {
    time: 0.002,
    amp: SINC_UT.map(Math.abs),
    phase: SINC.map((hz) => (hz < 0 ? Math.PI : 0)),
    grad: [0, 9.39, 0],
  };
  const hard = { time: 0.0005, amp: [11.744], phase: [0], grad: [0, 0, 0], ampScale: 2, frequencyOffset: -246 };
  return textFile(
    'press.json',
    JSON.stringify({ sequenceName: 'press', RFUnits: 'uT', GradUnits: 'mT', RF: [shaped, hard] }),
  );
}

export function vespa() {
  const list = (tag: string, type: string, values: number[]) => {
    const packed = Buffer.from(zlibSync(Buffer.from(Float64Array.from(values).buffer).swap64())).toString('base64');
    return `<${tag} data_type="${type}" encoding="xdr zlib base64">${packed}</${tag}>`;
  };
  const result = (scale: number) =>
    `<transform><result>${list(
      'rf_waveform',
      'complex128',
      SINC_UT.flatMap((ut) => [(scale * ut) / 1000, 0]),
    )}${list(
      'rf_xaxis',
      'float64',
      range(100, (j) => 2e-5 * j),
    )}</result></transform>`;
  const design = (name: string, ...scales: number[]) =>
    `<pulse_design><name>${name}</name><gyromagnetic_nuclei>1H</gyromagnetic_nuclei>${scales.map(result).join('')}</pulse_design>`;
  return textFile(
    'a.xml',
    `<?xml version="1.0"?>\n<vespa_export version="1.0.0">${design('Plain', 1)}${design('Rescaled', 1, 0.5)}</vespa_export>`,
  );
}

/** Eight flyback lobes of 1 ms, whose RF steps in phase so that +250 Hz gets 20°. */
export function spectralSpatialSet() {
  const sub = hammingSinc({ timeBandwidth: 4, durationMs: 0.64, dwellUs: 8 }).reHz;
  const weights = range(8, (k) => Math.sin((Math.PI * (k + 0.5)) / 8) ** 2);
  const lobe = [0.5, ...sub.map(() => 1), 0.5, 0, ...range(41, () => -81 / 41), 0];
  const hz = weights.flatMap((weight) => [
    0,
    ...sub.map((value) => (value * weight * 20) / 90 / 4),
    ...range(44, () => 0),
  ]);
  const peak = Math.max(...hz);
  const turns = hz.map((_, j) => Math.floor(j / 125) * 0.25).map((turn) => turn - Math.round(turn));
  const fields = {
    'Spectral-Spatial': 1,
    res: 1000,
    pw: 8000,
    nom_flip: 20,
    max_b1: peak / 4257.6,
    a_gzs: (1.468 * 81) / 41,
    'nom_thk(mm)': 10,
  };
  const dat = Object.entries(fields).map(([label, value]) => `${value} \t\t #${label}`);
  const bands = [
    '# Band 1: [-260.00, -240.00] Hz, 0.00 degree flip',
    '# Band 2: [240.00, 260.00] Hz, 20.00 degree flip',
  ];
  return [
    shorts(
      's.rho',
      hz.map((value) => (32766 * value) / peak),
    ),
    shorts(
      's.pha',
      turns.map((turn) => 65532 * turn),
    ),
    shorts(
      's.grd',
      weights.flatMap(() => lobe.map((value) => (32766 * value * 41) / 81)),
    ),
    textFile('s.dat', [...dat, ...bands].join('\n')),
  ];
}

export const zipOf = (files: { name: string; bytes: Uint8Array }[], level: 0 | 6 = 6) => ({
  name: 'a.zip',
  bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level, mtime: '2020-01-01' }),
});

export function numpyFile(name: string, values: number[]) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${values.length},), }`.padEnd(117);
  const start = Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1');
  return {
    name: `${name}.npy`,
    bytes: new Uint8Array(Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)])),
  };
}

const sincTable = () =>
  table(
    'time_us,amplitude_uT,frequency_Hz,gz',
    SINC_UT.map((ut, j) => [20 * j, ut, j, 9]),
  );

/** For the fuzz tests. */
export const FOREIGN = {
  'FSL-MRS': () => [fslMrs()],
  Vespa: () => [vespa()],
  'FID-A struct': () => [fidA(0.939)],
  'JSON lists': () => [textFile('a.json', JSON.stringify({ dt_us: 20, rf_hz: SINC, gz: SINC.map(() => 9) }))],
  'sweep table': () => [sincTable()],
  'rows with durations': () => [
    table(
      'dt_us,b1_hz',
      SINC.map((hz, j) => [20 + 10 * (j % 2), hz]),
    ),
  ],
  zip: () => [zipOf([sincTable(), { ...withUnknownHeader(), name: 'b/a.rho' }], 0)],
  npz: () => [
    {
      ...zipOf(
        [
          numpyFile('rf_hz', SINC),
          numpyFile(
            'gz',
            SINC.map(() => 9),
          ),
        ],
        0,
      ),
      name: 'a.npz',
    },
  ],
  'unknown header': () => [withUnknownHeader()],
  'RF shims': () => [shimmed()],
  'long shapes': () => [oldBlock(140_000)],
};
