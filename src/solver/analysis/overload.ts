import type { Pulse } from '../model/pulse.ts';
import { hzPerUt } from '../model/units.ts';

/** How many times too high the peak and the energy are. Stretching a slice's pulse by that factor lowers both in step. */
export function overload({ request, report, hardPulses }: Pulse): { peak: number; energy: number } {
  const { peakLimitUt = Infinity, energyLimitUt2Ms = Infinity, durationMs } = request;
  const utPerRadian = (hardPulses?.re.length ?? 0) / (2e-3 * Math.PI * durationMs * hzPerUt(request.nucleus));
  const hardPeakUt = (report.hardPeak ?? 0) * utPerRadian;
  const hardEnergy = ((report.hardEnergy ?? 0) * utPerRadian ** 2 * durationMs) / (hardPulses?.re.length ?? 1);
  return {
    peak: Math.max(report.peakUt, request.verse ? 0 : hardPeakUt) / peakLimitUt,
    energy: Math.max(report.energyUt2Ms, request.verse ? 0 : hardEnergy) / energyLimitUt2Ms,
  };
}
