import { expect, test } from 'vitest';
import { writePulseFile } from '../../src/formats/pulse-file.ts';
import { protocolId } from '../../src/protocol/protocol.ts';
import { readProtocolFile, readProtocolFiles } from '../../src/protocol/read-file.ts';
import { writeProtocolFile } from '../../src/protocol/write-file.ts';
import { block, matchedPair, trainOf } from './support.ts';

const TRAIN = trainOf(block('excitation', 90), block('refocusing', 180));
const TIMING = { flipsDeg: TRAIN.flipsDeg, echoSpacingMs: 10, t1Ms: 1000, t2Ms: 100, trMs: 2000 };
const BY_PATH = { excitation: 'ex.json', refocusing: 'pulses\\ref.json', ...TIMING };
const PULSES = [
  { name: 'ex.json', bytes: writePulseFile(TRAIN.excitation) },
  { name: 'ref.json', bytes: writePulseFile(TRAIN.refocusing) },
];

const fileOf = (text: string, encoding: BufferEncoding = 'utf8') => ({
  name: 'tse.json',
  bytes: Buffer.from(text, encoding),
});
const read = (fields: unknown) => readProtocolFiles([...PULSES, fileOf(JSON.stringify(fields))]);

test('a protocol comes back from its file whole', () => {
  const preparations = [{ pulse: block('inversion', 180), leadMs: 200 }];
  const protocol = { ...TRAIN, name: 'Knie <ü>', preparations, crusherCycles: 4, b1RmsLimitUt: 2 };
  expect(readProtocolFile({ name: 'a.json', bytes: writeProtocolFile(protocol) })).toEqual(protocol);
});

test('a file that names its pulses is the same protocol, however it was saved', () => {
  const text = JSON.stringify({ ...BY_PATH, t2Ms: String(BY_PATH.t2Ms), crusherCycles: null }, null, '\t').replaceAll(
    '\n',
    '\r\n',
  );
  for (const file of [fileOf(text), fileOf(`\ufeff${text}`), fileOf(`\ufeff${text}`, 'utf16le')]) {
    const protocol = readProtocolFiles([file, ...PULSES]);
    expect([protocol.name, protocolId(protocol)]).toEqual(['tse', protocolId(TRAIN)]);
  }
});

test("a matched pair's pulse file is its spin echo", () => {
  const pair = matchedPair();
  const protocol = readProtocolFiles([{ name: 'pair.json', bytes: writePulseFile(pair.excitation) }]);
  expect(protocolId(protocol)).toBe(protocolId(pair));
});

test.each([
  [{ ...BY_PATH, flipsDeg: [] }, /flipsDeg: expected a list of 1 to 512/],
  [{ ...BY_PATH, flipsDeg: Array(1e5).fill(1) }, /1 to 512/],
  [{ ...BY_PATH, flipsDeg: [120, -1] }, /flipsDeg.1: expected a number from 0 to 270/],
  [{ ...BY_PATH, t2Ms: 0 }, /t2Ms: expected a number/],
  [{ ...BY_PATH, t2Ms: '100 ms' }, /t2Ms: .*without a unit/],
  [{ ...BY_PATH, slices: 1.5 }, /slices: expected a whole number/],
  [{ ...BY_PATH, trMs: undefined, TR: 2000 }, /no field "TR".*trMs/],
  [{ ...BY_PATH, refocusing: undefined }, /refocusing: expected the path/],
  [{ ...BY_PATH, excitation: 'other.json' }, /other.json, which was not given/],
  [{ ...BY_PATH, protocolVersion: 2, future: 1 }, /version 2.*Update/],
  [[], /not a protocol/],
])('a bad file is refused with its cause: case %#', (fields, message) => expect(() => read(fields)).toThrow(message));

test('one pulse is no protocol', () =>
  expect(() => readProtocolFiles([PULSES[0]])).toThrow(/one pulse, not a protocol/));
