import { expect, it } from 'vitest';
import { exportPulse, parsePulse, readPulseFile, writePulseFile } from '../../src/formats/index.ts';
import { designed, textFile } from './support.ts';

const json = () => JSON.parse(JSON.stringify(designed()));

it('reads back what it wrote, in UTF-16 too, with fields that it does not know', () => {
  const pulse = { ...json(), lab: { coil: 'head' }, name: 'a [\n 1, 2 ]' };
  pulse.request.future = pulse.waveform.future = pulse.report.future = 1;
  const bytes = writePulseFile(pulse);
  expect(readPulseFile({ name: 'p', bytes })).toEqual(pulse);
  expect(readPulseFile({ name: 'p', bytes: Buffer.from(`\ufeff${Buffer.from(bytes)}`, 'utf16le') })).toEqual(pulse);
});

it('completes a file that holds only the minimal fields', () => {
  const { waveform, request, id, report } = json();
  for (const asked of [request, { type: 'excitation', timeBandwidth: 4 }]) {
    const pulse = parsePulse({ formatVersion: 1, request: asked, waveform, report: { status: 'optimal' } });
    expect([pulse.id, pulse.request.durationMs, pulse.report.peakUt]).toEqual([id, 2, report.peakUt]);
    expect(exportPulse(pulse, 'ge').files).toHaveLength(4);
  }
});

it('does not believe the report of edited samples', () => {
  const pulse = json();
  pulse.waveform.reHz = pulse.waveform.reHz.map((hz) => hz / 2);
  const { id, report } = parsePulse(pulse);
  expect(id).not.toBe(pulse.id);
  expect(report).toMatchObject({
    status: 'missed',
    optimalityGap: null,
    peakUt: expect.closeTo(pulse.report.peakUt / 2, 9),
  });
});

it.each([
  [(pulse) => (pulse.formatVersion = 2), /format version 2.*Update/],
  [(pulse) => delete pulse.formatVersion, /not a pulse file/],
  [(pulse) => pulse.waveform.imHz.pop(), /waveform: its lists differ/],
  [(pulse) => (pulse.waveform.reHz[3] = null), /waveform.reHz: expected a list/],
  [(pulse) => (pulse.waveform.reHz = Array(40_000).fill(1)), /1 to 32768 numbers/],
  [(pulse) => (pulse.request.nucleus = 'Xx'), /request.nucleus/],
  [(pulse) => (pulse.waveform = pulse.hardPulses = undefined), /neither a waveform nor hard pulses/],
])('refuses a damaged pulse, naming the field (%#)', (damage, message) => {
  const pulse = json();
  damage(pulse);
  expect(() => parsePulse(pulse)).toThrow(message);
});

it('names the line of a syntax error', () => {
  expect(() => readPulseFile(textFile('p.json', '{\n"a": 1\n"b": 2}'))).toThrow(/p.json, line 3: not valid JSON/);
  expect(() => readPulseFile(textFile('p.json', '{\n"a": [1,'))).toThrow(/cut short/);
  expect(() => readPulseFile(textFile('p.json', '{"a": NaN}'))).toThrow(/NaN/);
});
