import { describe, expect, it } from 'vitest';
import { design } from '../../../src/solver/design.ts';
import { applyChanges } from '../../../src/solver/model/errors.ts';
import type { RequestInput } from '../../../src/solver/model/request/schema.ts';
import { DEFAULT_SCANNER, parseScanner, scannerWarnings } from '../../../src/solver/model/scanner.ts';

describe('a scanner profile', () => {
  it.each<[string, Partial<RequestInput>]>([
    ['peakLimitUt', { type: 'refocusing', durationMs: 1 }],
    ['gradientLimitMtPerM', { sliceMm: 0.4 }],
    ['rfRasterUs', { rasterUs: 10 }],
    ['fieldT', { offsetPpm: -3.45, fieldT: 1.5 }],
  ])('warns of a pulse that goes past its %s, with a fix that works', (limit, fields) => {
    const asked: RequestInput = { type: 'excitation', method: 'slr', timeBandwidth: 4, ...fields };
    const warnings = scannerWarnings(design(asked), DEFAULT_SCANNER);
    expect(warnings.map((warning) => warning.limit)).toEqual([limit]);
    expect(scannerWarnings(design(applyChanges(asked, warnings[0].fix!.changes)), DEFAULT_SCANNER)).toEqual([]);
  });

  it('is read from a file with defaults, or refused by field', () => {
    expect(parseScanner({ peakLimitUt: 15 })).toMatchObject({ peakLimitUt: 15, rfRasterUs: 4 });
    expect(() => parseScanner({ peakLimitUt: '15 µT' })).toThrow(/peakLimitUt.*typical value is 24/);
    expect(() => parseScanner({ peak: 15 })).toThrow(/Its fields are/);
  });
});
