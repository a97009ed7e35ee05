import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { writePulseFile } from '../../../src/formats/index.ts';
import { designed } from '../../formats/support.ts';
import { runCli, scratchFolder } from '../../support/cli.ts';

const folder = scratchFolder();
const run = (line: string) => runCli(line.split(' '), folder);

beforeAll(() => writeFileSync(join(folder, 'pulse.json'), writePulseFile(designed({ offsetHz: 3000 }))));

it('exports for GE, replaces nothing unasked, and imports the files again with their partners', () => {
  const exported = run('export pulse.json --format ge --field-order B --no-conjugate --out scanner --json');
  expect(JSON.parse(exported.stdout)).toMatchObject({
    options: { fieldOrder: 'B', conjugate: false },
    figures: { limitsMet: true },
  });
  expect(readdirSync(join(folder, 'scanner'))).toEqual(['pulse.dat', 'pulse.grd', 'pulse.pha', 'pulse.rho']);

  const phase = readFileSync(join(folder, 'scanner/pulse.pha'));
  expect(run('export pulse.json --format ge --out scanner')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
  expect(readFileSync(join(folder, 'scanner/pulse.pha'))).toEqual(phase);

  const { request, report } = JSON.parse(run('import scanner/pulse.rho --out back.json --json').stdout);
  expect(request.offsetHz).toBeCloseTo(3000, -1);
  expect(report.peakUt).toBeCloseTo(designed({ offsetHz: 3000 }).report.peakUt, 4);
  expect(run('import scanner/pulse.rho --out back.json').status).toBe(2);
});

it('names the flags that a file leaves open, and writes nothing until it has them', () => {
  writeFileSync(join(folder, 'shape.txt'), '1\n2\n3\n2\n1\n');
  const { status, stderr } = run('import shape.txt --out shape.json');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--duration-ms[^]*--flip-deg/)]);
  expect(readdirSync(folder)).not.toContain('shape.json');
  expect(run('import shape.txt --list').stdout).toMatch(/5 points[^]*no duration/);
  expect(run('import shape.txt --duration-ms 1 --flip-deg 30 --out shape.json').stdout).toMatch(/Flip +30°/);
});

it("refuses another format's option, and leaves no folder behind", () => {
  const { status, stderr } = run('export pulse.json --format csv --container raw --out tables');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/CSV has no option "container"/)]);
  expect(readdirSync(folder)).not.toContain('tables');
});

it("exports Pulseq for a scanner that is named, or in a file with the user's own timing", () => {
  const timingFor = (scanner: string) =>
    run(`export pulse.json --format pulseq --scanner ${scanner} --out seq --force`);
  expect(timingFor('Siemens').stdout).toMatch(
    /Note: It is timed for Siemens' interpreter: RF on 1 µs, gradients on 10/,
  );
  writeFileSync(join(folder, 'own.json'), '{ "gradientRasterUs": 20, "rfRasterUs": 1, "rfDeadTimeUs": 250 }');
  expect(timingFor('own.json').stdout).toMatch(/gradients on 20 µs, 250 µs of dead time/);
  expect(readFileSync(join(folder, 'seq/pulse.seq'), 'utf8')).toMatch(/GradientRasterTime (0.00002|2e-0?5)\s/);
  expect(timingFor('Nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('GE MR750') });
});
