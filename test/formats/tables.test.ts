import { describe, expect, it } from 'vitest';
import { importPulse, inspectFiles } from '../../src/formats/index.ts';
import { decoded, textFile } from './support.ts';

const CLEAN = 'time (µs),B1 real (µT),B1 imag (µT)\n0,1.5,0\n10,-2.25,0.5\n20,4,-1e-1\n30,0.5,0\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('a table as people save it', () => {
  it.each(
    Object.entries({
      'as it is': CLEAN,
      'with a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'in UTF-16': utf16(`\ufeff${CLEAN}`),
      'in big-endian UTF-16 without a mark': utf16(CLEAN).swap16(),
      'in a Western code page': Buffer.from(CLEAN, 'latin1'),
      'with semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      'with tabs and decimal commas': CLEAN.replaceAll(',', '\t').replaceAll('.', ','),
      'with quoted cells': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'with a title, blank rows and old Mac line ends': `Pulse 7, 2nd try\n\n${CLEAN},,\n\n`.replaceAll('\n', '\r'),
      'in capitals': CLEAN.toUpperCase(),
      'with units spelt apart': CLEAN.replace(/.*/, 'Time Us,B1 Real U T,B1 Imag U T'),
      'with a row of units': CLEAN.replace(/.*/, 'time,real,imag\nus,uT,uT'),
      'with a column of remarks': CLEAN.replaceAll('\n', ',fine\n'),
      "with pandas's index": ',t_us,re_uT,im_uT\n0,0,1.5,0\n1,10,-2.25,0.5\n2,20,4,-0.1\n3,30,0.5,0\n',
      "with NumPy's comment as header":
        '# t_s re_mT im_mT\n0 1.5e-3 0\n1e-5 -2.25e-3 5e-4\n2e-5 4e-3 -1e-4\n3e-5 5e-4 0\n',
      'with complex cells': 'time_us,b1_uT\n0,1.5+0i\n10,-2.25+0.5i\n20,(4-1e-1j)\n30,0.5\n',
    }),
  )('reads the same %s', (_, content) => {
    const { shape, dwellUs, peakHz, stored } = decoded([{ name: 'a', bytes: new Uint8Array(Buffer.from(content)) }]);
    const inUt = (part) => Array.from(part, (value: number) => Number(((value * peakHz!) / 42.576).toFixed(9)));
    expect([dwellUs, inUt(shape.re), inUt(shape.im)]).toEqual([10, [1.5, -2.25, 4, 0.5], [0, 0.5, -0.1, 0]]);
    expect(stored.doubt).toBeUndefined();
  });

  it.each([
    [CLEAN.replace('-2.25', 'NaN'), /line 3: column 2 holds "NaN"/],
    [CLEAN.replace('\n0,', '\nn/a,'), /line 2: column 1 holds "n\/a"/],
    [CLEAN.replace('0.5,0\n', '0.'), /line 5: 2 numbers where other rows have 3/],
    [CLEAN.replace('20,', '5,'), /row 3 .* does not increase/],
    [CLEAN.replace('imag (µT)', 'imag (G)'), /different units/],
    [CLEAN.replace(/,[-\de.]+\n/g, ',\n'), /"B1 imag \(µT\)" holds no numbers/],
    ['0,5\n1,25\n0,5\n', /two columns or one number with a decimal comma/],
  ])('names the place and cause of a fault (%#)', (text, message) => {
    expect(() => decoded([textFile('a.csv', text)])).toThrow(message);
  });

  it('asks for a unit that a code page has spoilt', () => {
    const [{ asks }] = inspectFiles([textFile('a.csv', CLEAN.replaceAll('µ', '?'))]).candidates;
    expect(asks.map(({ option }) => option)).toEqual(['durationMs', 'amplitude']);
  });
});

describe('columns without a header', () => {
  it.each([
    ['1 0\n2 180\n0.5 0\n', [1, -2, 0.5]],
    ['1 0\n2 3.14159\n0.5 0\n', [1, -2, 0.5]],
    ['0 1 1\n180 2 2\n0 0.5 1\n', [1, -2, -2, 0.5]],
    ['1.0 0,\n2.0 180,\n0.5 0,\n', [1, -2, 0.5]],
    ['0 1\n0.1 -2\n0.2 0.5\n', [1, -2, 0.5]],
    ['1,-2.5,0.5,3,1,7\n', [1, -2.5, 0.5, 3, 1, 7]],
    ['0,05\n-1,5\n2\n', [0.05, -1.5, 2]],
  ])('are read where the numbers leave no doubt (%#)', (text, expected) => {
    const { stored } = decoded([textFile('a.txt', text)]);
    expect([...stored.rf.re]).toEqual(expected.map((value) => expect.closeTo(value, 9)));
    expect(stored.doubt).toBeUndefined();
  });

  it('are otherwise asked about, and then read as told', () => {
    const files = [textFile('a.txt', '0.5 1\n1 2\n0.2 1.5\n')];
    expect(() => importPulse(files, { durationMs: 1, flipDeg: 30 })).toThrow(/likeliest is amplitude-radians/);
    const first = (columns) => decoded(files, { columns }).stored.rf.im[0];
    expect(first('real-imaginary')).toBe(1);
    expect(first('amplitude-degrees')).toBeCloseTo(0.5 * Math.sin(Math.PI / 180), 12);
    expect(first('radians-amplitude')).toBeCloseTo(Math.sin(0.5), 12);
    expect(inspectFiles(files, { columns: 'separate' }).candidates.map(({ key }) => key)).toEqual(['1', '2']);
  });
});

it('joins uneven times by straight lines', () => {
  const { waveform, report } = importPulse([textFile('a.csv', 'time_ms,b1_hz\n0,0\n0.1,100\n0.9,100\n1,0\n')]);
  expect(report.durationMs).toBe(1);
  expect(waveform!.reHz.reduce((sum, hz) => sum + hz) / waveform!.reHz.length).toBeCloseTo(90, 3);
});

describe('a header is not overruled by the look of the numbers', () => {
  const block = (header: string, rest: string) => [
    textFile('a.csv', [header, ...[0, 1, 2, 3].map((row) => `${0.25 * row},${rest}`)].join('\n')),
  ];

  it("takes a whole offset in Hz for a carrier, and not for FID-A's time steps", () => {
    const { report } = importPulse(block('time_ms,b1_Hz,offset_Hz', '250,350'));
    expect(report).toMatchObject({ durationMs: 1, centreFlipDeg: expect.closeTo(90, 3), bands: [{ centreHz: 350 }] });
  });

  it.each(['time_ms,b1_Hz,other', ''])('asks about a third column of whole numbers under %j', (header) => {
    expect(inspectFiles(block(header, '180,7')).candidates[0].asks[0].option).toBe('columns');
  });

  it.each([
    ['time_ms,amplitude (dB)', /decibels/],
    ['time_ms,power_W', /holds power/],
  ])('refuses %s, which is not in proportion to B1', (header, message) => {
    expect(() => inspectFiles(block(header, '6'))).toThrow(message);
  });

  it('holds each row for its own duration', () => {
    // 90° about x, 135° about y and 90° about x.
    const rows = 'duration_us,amplitude_Hz,phase_deg\n250,1000,0\n375,1000,90\n250,1000,0';
    const { shape, dwellUs } = decoded([textFile('a.csv', rows)]);
    expect([dwellUs, Array.from(shape.im, Math.round)]).toEqual([125, [0, 0, 1, 1, 1, 0, 0]]);
  });
});
