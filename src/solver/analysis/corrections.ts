// Release 1 stored no thickness, and under a varying gradient it stored a gradient area as the isodelay.
import { breachesOf } from '../model/limits/table.ts';
import { isMagnitudeOnly } from '../model/limits/symmetry.ts';
import type { Figures, Pulse, Waveform } from '../model/pulse.ts';
import { isSelective } from '../model/request/shape.ts';
import { playedWaveform } from '../model/simulator/played.ts';
import { significant } from '../model/units.ts';
import { measureHardPulses, measureWaveform } from './figures/figures.ts';
import { isodelayFromPhase } from './figures/phase.ts';
import { withTrueTiming } from './figures/timing.ts';

/** A stored figure within this share of the true one was not wrong. */
const CLOSE = 0.011;
const REDESIGN_TOLERANCE = 0.01;

const differs = (stored: number, found: number, scale = stored): boolean =>
  Math.abs(found - stored) > CLOSE * Math.abs(scale);

/** Where no phase was held, the stored isodelay was a fit over the band, which a curved phase can put far from the centre's. */
function retimed({ request, source }: Pulse, waveform: Waveform): Waveform {
  const isFitted = !source && !waveform.gradientMtPerM && isMagnitudeOnly(request);
  if (!isFitted) return withTrueTiming(request, waveform);
  const isodelayMs = isodelayFromPhase(request, playedWaveform(request, waveform));
  return differs(waveform.isodelayMs, isodelayMs, request.durationMs) ? { ...waveform, isodelayMs } : waveform;
}

function correctionsOf({ request, report: stored }: Pulse, found: Figures): string[] {
  const { thicknessMm, isodelayMs, gradientMtPerM } = found;
  const corrections = [];
  if (thicknessMm !== null && !request.profile && differs(request.sliceMm, thicknessMm))
    corrections.push(
      `The slice is ${significant(thicknessMm)} mm thick, not the ${significant(request.sliceMm)} mm that was stored.`,
    );
  if (differs(stored.isodelayMs, isodelayMs, found.durationMs))
    corrections.push(
      `The isodelay is ${significant(isodelayMs, 4)} ms, not the ${significant(stored.isodelayMs, 4)} ms that was stored.`,
    );
  if (isSelective(request) && differs(stored.gradientMtPerM, gradientMtPerM))
    corrections.push(
      `The gradient reaches ${significant(gradientMtPerM)} mT/m, not the ${significant(stored.gradientMtPerM)} mT/m that was stored.`,
    );
  return [...corrections, ...(stored.limitsMet ? breachesOf(request, found) : [])];
}

/** A pulse of release 1 with its figures simulated again, and what that corrected. Its samples and id do not change. */
export function withCurrentFigures(stored: Pulse): Pulse {
  const { request, hardPulses, report, asked } = stored;
  if (report.thicknessMm !== undefined) return stored;
  const partner = stored.partner && withCurrentFigures(stored.partner);
  const waveform = stored.waveform && retimed(stored, stored.waveform);
  const figures = waveform
    ? measureWaveform(request, waveform, partner)
    : hardPulses && measureHardPulses(request, hardPulses, partner);
  if (!figures) return stored;
  const corrections = correctionsOf(stored, figures);
  const redesign = asked &&
    request.method === 'slfrank' &&
    !request.profile &&
    isSelective(request) && {
      label: `Redesign it at ${significant(request.sliceMm)} mm`,
      changes: { widthTolerance: REDESIGN_TOLERANCE },
    };
  const fix = report.fix ?? (corrections.length > 0 && redesign);
  return {
    ...stored,
    ...(waveform && { waveform }),
    ...(partner && { partner }),
    report: {
      ...report,
      ...figures,
      status: report.limitsMet && !figures.limitsMet ? 'missed' : report.status,
      notes: [...corrections.map((sentence) => `Corrected: ${sentence}`), ...report.notes],
      ...(corrections.length > 0 && { corrections }),
      ...(fix && { fix }),
    },
  };
}
