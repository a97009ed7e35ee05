// Energy against classic SLR at equal thickness: the same duration, gradient and ripples, and the width that SLR reaches.
import { design } from '../../src/solver/design.ts';
import type { Pulse } from '../../src/solver/model/pulse.ts';
import type { RequestInput } from '../../src/solver/model/request/schema.ts';

export function atEqualThickness(request: RequestInput): Record<'classic' | 'ours', Pulse> {
  const classic = design({ ...request, method: 'slr' });
  const { sliceMm, timeBandwidth } = classic.request;
  const thicknessMm = classic.report.thicknessMm ?? NaN;
  const ours = design({
    ...request,
    sliceMm: thicknessMm,
    timeBandwidth: (timeBandwidth * thicknessMm) / sliceMm,
    widthTolerance: 0.001,
  });
  return { classic, ours };
}
