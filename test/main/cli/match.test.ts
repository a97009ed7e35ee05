import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../../support/cli.ts';

test('the saving that match states is the one between the two files', () => {
  const { folder } = runCli('design --type refocusing --tbw 4 --method slr --out classic.json'.split(' '));
  const match = (out) => runCli(['match', 'classic.json', '--out', out], folder);
  const energyOf = (name) => {
    const { reHz, imHz, dwellUs } = JSON.parse(readFileSync(join(folder, name), 'utf8')).waveform;
    return dwellUs * reHz.reduce((sum, re, j) => sum + re ** 2 + imHz[j] ** 2, 0);
  };
  const { status, stdout } = match('match.json');
  expect(status).toBe(0);
  const stated = Number(/([\d.]+) % less energy/.exec(stdout)[1]);
  expect(100 * (1 - energyOf('match.json') / energyOf('classic.json'))).toBeCloseTo(stated, 0);
  expect(match('classic.json')).toMatchObject({ status: 2, stderr: expect.stringMatching(/exists/) });
});
