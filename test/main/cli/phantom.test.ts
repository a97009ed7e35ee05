import { unzipSync } from 'fflate';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writePulseFile } from '../../../src/formats/pulse-file.ts';
import { design } from '../../../src/solver/design.ts';
import { runCli, scratchFolder } from '../../support/cli.ts';

const pulse = design({ type: 'inversion', timeBandwidth: 4, rasterUs: 8 });

function inFolder() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'pulse.json'), writePulseFile(pulse));
  return { folder, run: (line: string) => runCli(line.split(' '), folder) };
}

describe('slfrank phantom', () => {
  it('writes a folder once, and keeps an analysis with the pulse', () => {
    const { run } = inFolder();
    expect(run('phantom pulse.json --out scan').stdout).toContain('reference, then prepared');
    expect(run('phantom pulse.json --out scan')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    const { stdout } = run(
      'phantom analyse scan/1-pulse/pulse.json scan/1-pulse/simulated-measurement.csv --save --json',
    );
    const { fit, simulated, entryId } = JSON.parse(stdout);
    expect([simulated, fit.b1Scale.toFixed(2), fit.shiftMm.toFixed(2)]).toEqual([true, '0.94', '0.30']);
    const { measurements, exports } = JSON.parse(run(`library show ${entryId} --json`).stdout);
    expect([measurements[0].data.fit, exports[0].format]).toEqual([fit, 'phantom']);
  });

  it('writes a zip for a scanner that can play the pulse, and nothing for one that cannot', () => {
    const { folder, run } = inFolder();
    writeFileSync(join(folder, 'weak.json'), '{ "peakLimitUt": 2 }');
    expect(run('phantom pulse.json --scanner weak.json --out scan.zip').stderr).toContain('above the 2 µT');
    expect(existsSync(join(folder, 'scan.zip'))).toBe(false);
    expect(run('phantom pulse.json pulse.json --out scan.zip').status).toBe(0);
    expect(Object.keys(unzipSync(readFileSync(join(folder, 'scan.zip'))))).toContain('2-pulse/ge/2-pulse.rho');
  });
});
