import { describe, expect, it } from 'vitest';
import scanners from '../../resources/scanners.json';
import { risksOf } from '../../src/solver/analysis/risks.ts';
import { draftOf, requestOf } from '../../src/renderer/state/draft.ts';
import { PRESETS } from '../../src/renderer/state/presets.ts';
import { takesLong } from '../../src/renderer/state/takes-long.ts';
import { design } from '../../src/solver/design.ts';
import { FAMILIES } from '../../src/solver/model/request/schema.ts';
import { DEFAULT_SCANNER, scannerSchema, scannerWarnings } from '../../src/solver/model/scanner.ts';

/** A long design is stopped at its first valid pulse, which the rest of its search only improves. */
function opened(preset, scanner = DEFAULT_SCANNER) {
  const request = requestOf(draftOf(preset), scanner);
  let first;
  const onPreview = (pulse) => {
    first = pulse;
    throw new Error('Stopped');
  };
  try {
    return design(request, takesLong(request) ? { onPreview } : {});
  } catch (error) {
    if (first) return first;
    throw error;
  }
}

function expectToOpenMet(preset) {
  // One that is named for a field is right to warn at any other.
  const scanner = { ...DEFAULT_SCANNER, fieldT: preset.request.fieldT ?? DEFAULT_SCANNER.fieldT };
  const pulse = opened(preset, scanner);
  expect(['met', 'optimal']).toContain(pulse.report.status);
  expect(scannerWarnings(pulse, scanner)).toEqual([]);
  // What a gradient that varies may do wrong is shown, not designed away.
  if (!pulse.waveform.gradientMtPerM) expect(risksOf(pulse)).toEqual([]);
}

describe('presets', () => {
  it.each(PRESETS)('$id opens met, within the default scanner’s limits', expectToOpenMet);

  it('include every adiabatic family', () => {
    expect(PRESETS.map(({ request }) => request.method)).toEqual(expect.arrayContaining([...FAMILIES]));
  });

  it('in ppm either name their field or follow the scanner’s', () => {
    const inPpm = PRESETS.filter(({ request }) => /Ppm/.test(JSON.stringify(request)));
    const loose = inPpm.filter(({ timedForT, request }) => !timedForT && !request.fieldT && !request.shortest);
    expect(loose).toEqual([]);
  });

  it.each(PRESETS.filter(({ timedForT }) => timedForT))('$id covers the same ppm at 1.5, 3 and 7 T', (preset) => {
    const [low, middle, high] = [1.5, 3, 7].map((fieldT) => {
      const pulse = opened(preset, { ...DEFAULT_SCANNER, fieldT });
      expect(pulse.report.limitsMet).toBe(true);
      expect(risksOf(pulse)).toEqual([]);
      return pulse.report.bandwidthHz / fieldT;
    });
    expect(low / middle).toBeCloseTo(1, 1);
    expect(high / middle).toBeCloseTo(1, 1);
  });

  it('have their own ids and names', () => {
    expect(new Set(PRESETS.flatMap(({ id, name }) => [id, name])).size).toBe(2 * PRESETS.length);
  });
});

it('every example scanner is a valid profile', () => {
  expect(scannerSchema.array().parse(scanners)).toEqual(scanners);
});
