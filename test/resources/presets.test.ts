import { describe, expect, it } from 'vitest';
import presets from '../../resources/presets.json';
import scanners from '../../resources/scanners.json';
import { withScannerDefaults } from '../../src/renderer/state/scanner-defaults.ts';
import { design } from '../../src/solver/design.ts';
import { parseRequest } from '../../src/solver/model/request/resolve.ts';
import { DEFAULT_SCANNER, scannerSchema, scannerWarnings } from '../../src/solver/model/scanner.ts';

describe('presets', () => {
  it.each(presets)('$id does what it says on the default scanner', ({ group, request }) => {
    const pulse = design(withScannerDefaults(parseRequest(request), DEFAULT_SCANNER));
    // A baseline is not designed to limits, and the paper's pulses were not designed for a scanner.
    if (group === 'Baselines') expect(pulse.report.centreFlipDeg).toBeGreaterThan(0.95 * pulse.request.flipDeg);
    else expect(['met', 'optimal']).toContain(pulse.report.status);
    if (group !== 'From the paper') expect(scannerWarnings(pulse, DEFAULT_SCANNER)).toEqual([]);
  });

  it('have their own ids and names', () => {
    expect(new Set(presets.flatMap(({ id, name }) => [id, name])).size).toBe(2 * presets.length);
  });
});

it('every example scanner is a valid profile', () => {
  expect(scannerSchema.array().parse(scanners)).toEqual(scanners);
});
