import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli } from '../../support/cli.ts';

const THIN = resolve('test/fixtures/version-1/corrected/thin.json');

describe('slfrank compare', () => {
  it('designs classic SLR at the pulse’s true thickness, and says what else differs', () => {
    const { folder } = runCli('design --type excitation --tbw 4 --out a.json'.split(' '));
    const { status, stdout } = runCli('compare a.json --out slr.json --json'.split(' '), folder);
    const [own, classic] = ['a.json', 'slr.json'].map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
    const [{ ratios, likeForLike, differences }] = JSON.parse(stdout).comparisons;
    expect([status, classic.request.method]).toEqual([0, 'slr']);
    expect(own.report.thicknessMm / classic.report.thicknessMm).toBeCloseTo(1, 2);
    expect(ratios.energy).toBe(own.report.energyUt2Ms / classic.report.energyUt2Ms);
    expect([likeForLike, differences[0].aspect]).toEqual([false, 'mean flip']);

    expect(runCli(['compare', 'a.json', THIN], folder).stdout).toMatch(/thin.json does another job[^]*Corrected in/);
    expect(runCli('compare a.json --out slr.json'.split(' '), folder).status).toBe(2);
  });

  it('does not pass off a thinner slice as a saving', () => {
    const { folder } = runCli('design --type saturation --tbw 4 --out held.json'.split(' '));
    runCli('design held.json --width-tolerance 1 --out free.json'.split(' '), folder);
    expect(runCli('compare held.json free.json'.split(' '), folder).stdout).toMatch(
      /less energy.*NOT like for like[^]*The thickness is 3.9\d mm, against 4.9\d mm/,
    );
  });
});
