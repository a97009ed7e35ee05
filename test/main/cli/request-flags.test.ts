import { Command } from 'commander';
import { expect, test } from 'vitest';
import { flagOf, flagsFor } from '../../../src/main/cli/options.ts';
import { mergeRequest, requestOptions } from '../../../src/main/cli/request-flags.ts';
import { FIELDS } from '../../../src/solver/model/request/fields.ts';

function parse(args) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  for (const option of requestOptions()) command.addOption(option);
  return command.parse(args, { from: 'user' }).opts();
}

test.each(Object.entries(FIELDS))('%s has a flag', (key, { kind, example }) => {
  const value = JSON.parse(example);
  const text = kind === 'boolean' ? [] : [kind === 'choice' ? value : example];
  expect(parse([flagOf(key), ...text])).toEqual({ [key]: value });
});

test.each([
  ['--tbw 6 --nucleus 13C --offset-hz −440', { timeBandwidth: 6, nucleus: '13C', offsetHz: -440 }],
  ['--bands 4,30,lowest-peak', { bands: { count: 4, separationMm: 30, phases: 'lowest-peak' } }],
  ['--bands separationMm=30,count=2,phasesDeg=0/-90', { bands: { count: 2, separationMm: 30, phasesDeg: [0, -90] } }],
  [
    '--b1-range 0.85,1.15 --initial-magnetization 0,-1,0',
    { b1Range: { min: 0.85, max: 1.15 }, initialMagnetization: [0, -1, 0] },
  ],
  [
    '--profile -100,100,30,0.02 --profile fromPpm=-4,toPpm=-3,flipDeg=0',
    {
      profile: [
        { fromHz: -100, toHz: 100, flipDeg: 30, ripple: 0.02 },
        { fromPpm: -4, toPpm: -3, flipDeg: 0 },
      ],
    },
  ],
  ['--refocused-by refocusing,timeBandwidth=4', { refocusedBy: { type: 'refocusing', timeBandwidth: 4 } }],
])('%s', (line, request) => expect(parse(line.split(' '))).toEqual(request));

test.each([
  ['--b1-range 0,85,1,15', /too many values/],
  ['--bands {count:2}', /not JSON/],
  ['--duration-ms 3ms', /without a unit/],
])('%s is refused', (line, message) => expect(() => parse(line.split(' '))).toThrow(message));

test('a fix is spelled as flags', () => {
  expect(flagsFor({ durationMs: 2, peakLimitUt: null, bands: { count: 2 } })).toBe(
    `--duration-ms 2 (leave out --peak-limit-ut) --bands '{"count":2}'`,
  );
});

test('flags win over the file, and a choice may be in any letter case', () => {
  const file = { type: ' INVERSION', timeBandwidth: 4, flipDeg: 170 };
  expect(mergeRequest(file, { timeBandwidth: 6, nucleus: '13c' })).toEqual({
    type: 'inversion',
    timeBandwidth: 6,
    flipDeg: 170,
    nucleus: '13C',
  });
});
