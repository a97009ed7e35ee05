import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writePulseFile } from '../../../src/formats/pulse-file.ts';
import { block, classicTrain, energyOf } from '../../protocol/support.ts';
import { runCli, scratchFolder } from '../../support/cli.ts';

const TIMING = { flipsDeg: Array(6).fill(120), echoSpacingMs: 10, t1Ms: 1000, t2Ms: 100, trMs: 2000, slices: 10 };
const BLOCKS = { excitation: block('excitation', 90), refocusing: block('refocusing', 180) };

/** A folder with `set/tse.json`, which names the pulse files beside it. */
function folderWith({ excitation, refocusing }, changes = {}) {
  const folder = scratchFolder();
  const write = (name, contents) => writeFileSync(join(folder, 'set', name), contents);
  mkdirSync(join(folder, 'set'));
  write('ex.json', writePulseFile(excitation));
  write('ref.json', writePulseFile(refocusing));
  write('tse.json', JSON.stringify({ excitation: 'ex.json', refocusing: 'ref.json', ...TIMING, ...changes }));
  return folder;
}

function run(folder, line: string) {
  const { status, stdout, stderr } = runCli(line.split(' '), folder);
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

test('it gives the textbook echoes, B1 rms, and what a limit allows', () => {
  const figures = JSON.parse(run(folderWith(BLOCKS), 'protocol set/tse.json --json --b1-rms-limit-ut 5'));
  expect(figures.echoes.map(({ centre }) => centre.toFixed(4)).join(' ')).toBe(
    '0.6786 0.7965 0.6369 0.6069 0.5636 0.5086',
  );
  const energy = energyOf(BLOCKS.excitation) + 6 * (120 / 180) ** 2 * energyOf(BLOCKS.refocusing);
  expect(figures.b1RmsUt).toBeCloseTo(Math.sqrt((10 * energy) / 2000), 3);
  expect(figures.mostSlices).toBe(Math.floor((25 * 2000) / energy));
});

test('a protocol is redesigned, compared, kept, shared and exported', () => {
  const [folder, colleague] = [folderWith(classicTrain()), scratchFolder()];
  expect(run(folder, 'protocol redesign set/tse.json --out low.json')).toMatch(/Refocusing: from[^]*% less energy/);
  expect(run(folder, 'protocol set/tse.json low.json')).toMatch(/% less energy[^]*B1 rms +[\d.]+ µT +[\d.]+ µT/);
  run(folder, 'library add low.json set/ex.json --tag shared');
  run(folder, 'library add set/tse.json');
  expect(run(folder, `library backup ${join(colleague, 'part.sqlite')} --tag shared`)).toMatch(
    /1 pulse and 1 protocol/,
  );

  expect(run(colleague, 'library merge part.sqlite')).toMatch(/^Added 1 pulse and 1 protocol\./);
  expect(run(colleague, 'library merge part.sqlite')).toMatch(/^Nothing to add/);
  const [{ id }] = JSON.parse(run(colleague, 'library list --json')).protocols;
  run(colleague, `library show ${id} --out copy.json`);
  const jsonOf = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
  expect(jsonOf(colleague, 'copy.json')).toEqual(jsonOf(folder, 'low.json'));
  run(colleague, 'protocol export copy.json --format siemens --out scanner');
  for (const name of ['manifest.json', 'report.html', 'phantom/train.seq'])
    expect(existsSync(join(colleague, 'scanner', name))).toBe(true);
});

test.each([
  [{ refocusing: 'absent.json' }, /absent.json: there is no such file/],
  [{ echoSpacingMs: 0.07 }, /overlap/],
])('bad input exits with 2: %j', (changes, message) => {
  const result = runCli(['protocol', 'set/tse.json', '--json'], folderWith(BLOCKS, changes));
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
