import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI } from '../../../scripts/support/launch.ts';
import { flipDegOf, playWaveform } from '../../support/bloch.ts';
import { runCli, scratchFolder } from '../../support/cli.ts';

const REQUEST = { type: 'inversion', timeBandwidth: 5 };

/** Runs `slfrank design` in a new folder that holds `files`. */
function design(line, files = {}) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  return { ...runCli(['design', ...line.split(' ')], folder), read };
}

test('the main job writes a pulse that plays the flip that the summary states', () => {
  const { status, stdout, stderr, read } = design('--type excitation --tbw 8 --duration-ms 3.2 --out new/pulse.json');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/Status: optimal[^]*Peak B1 +[\d.]+ µT/);
  const { waveform } = read('new/pulse.json');
  expect(waveform.reHz).toHaveLength(800);
  expect(flipDegOf(playWaveform(waveform, 0))).toBeCloseTo(Number(/Flip +([\d.]+)°/.exec(stdout)[1]), 0);
});

test('requests in any encoding go to a folder under their own names, and a bad one stops no other', () => {
  const text = `\uFEFF${JSON.stringify(REQUEST, null, 2).replaceAll('\n', '\r\n')}`;
  const files = { 'bom.json': text, 'wide.json': Buffer.from(text, 'utf16le'), 'bad.json': '{"typ": 1}' };
  const { status, stdout, stderr, read, folder } = design(
    'bom.json bad.json wide.json --flip-deg 150 --preview --json --jobs 2 --out pulses',
    files,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/^slfrank: bad.json: Unknown field "typ"/);
  expect(JSON.parse(stdout)).toMatchObject([{ request: { flipDeg: 150 } }, { error: { kind: 'input' } }, {}]);
  expect(readdirSync(join(folder, 'pulses'))).toEqual(['bom.json', 'wide.json']);
  expect(read('pulses/wide.json').id).toBe(read('pulses/bom.json').id);
  expect(read('pulses/bom.json').waveform).toBeUndefined();
});

test('a pulse file stands for its request, and classic SLR exits with 0 though it misses the limits', () => {
  const { folder } = design('--type Excitation --tbw 8 --preview --out first.json');
  const { status, stdout } = runCli(
    'design first.json --method slr --preview --json --out slr.json'.split(' '),
    folder,
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    request: { timeBandwidth: 8, method: 'slr' },
    report: { status: 'missed' },
  });
});

test('a design that misses its limits is written, and exits with 3', () => {
  const { status, read } = design('--type excitation --tbw 4 --samples 32 --peak-limit-ut 4 --preview --out p.json');
  expect(status).toBe(3);
  expect(['missed', 'infeasible']).toContain(read('p.json').report.status);
});

test.each([
  ['--type excitation --tbw 8 --flip-deg 400 --out p.json', /at most 180[^]*--flip-deg 180/],
  ['--type excitation --tbw 1 --out p.json', /--time-bandwidth [\d.]+/],
  ['--type excitation --tbw 3,2 --out p.json', /decimal point/],
  ['--type excitation --tbw 8 --samples 100000 --out p.json', /at most 1024/],
  ['--type excitation --tbw 8 --durationms 2 --out p.json', /Did you mean --duration-ms/],
  ['--type excitation --tbw 8', /--out/],
  ['absent.json --out p.json', /no such file/],
  ['notes.txt --out p.json', /not valid JSON/],
  ['request.json --out request.json', /the request itself/],
  ['request.json request.json --out pulses', /both become/],
  ['request.json --out notes.txt/p.json', /Cannot write .* a file, not a folder/],
])('design %s is refused with its cause, and writes nothing', (line, message) => {
  const { status, stderr, folder } = design(line, { 'notes.txt': 'notes', 'request.json': JSON.stringify(REQUEST) });
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
  expect(readdirSync(folder)).toEqual(['notes.txt', 'request.json']);
});

test('a file past the size limit is refused', () => {
  const file = join(scratchFolder(), 'huge.json');
  writeFileSync(file, '');
  truncateSync(file, 2 ** 30);
  expect(runCli(['design', file, '--out', 'p.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/64 MB/),
  });
});

test('Ctrl+C cancels a long design, keeps a finished one, and leaves no partial file', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'quick.json'), JSON.stringify({ ...REQUEST, method: 'slr' }));
  writeFileSync(join(cwd, 'slow.json'), JSON.stringify({ ...REQUEST, method: 'slfrank-paper', samples: 256 }));
  const child = spawn(process.execPath, [CLI, 'design', 'quick.json', 'slow.json', '--out', 'pulses'], { cwd });
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(readdirSync(join(cwd, 'pulses'))).toEqual(['quick.json']);
});
