// A spectral-spatial pulse is measured once more for each further row of its spectrum, so one phantom stands for all.
import { largestSize } from '../solver/model/gradient.ts';
import { QUANTITY_OF_TYPE } from '../solver/analysis/plots/axis.ts';
import { mainFrequencyHz, spectrumRowsOf } from '../solver/model/request/geometry.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import type { PlayablePulse } from '../formats/export/grid.ts';
import type { NamedBytes } from '../formats/format.ts';
import { writeSequence } from '../formats/pulseq/write.ts';
import type { ExperimentSettings } from './options.ts';
import type { OtherFrequency } from './planned-scan.ts';
import { profileModel } from './prediction.ts';
import { profileScan } from './profile-scan.ts';
import { planReadout, positionsMm } from './readout.ts';
import { axisColumn, predictionCsv } from './tables.ts';

export function otherFrequencyScans(
  pulse: PlayablePulse,
  mainStem: string,
  scanner: ScannerProfile,
  settings: ExperimentSettings,
): { scans: OtherFrequency[]; files: NamedBytes[] } {
  const { request } = pulse;
  const mainHz = mainFrequencyHz(request);
  const middles = spectrumRowsOf(request).map(({ from, to }) => Math.round((from + to) / 2) + 0);
  const others = request.spectrum ? [...new Set(middles)].filter((hz) => Math.abs(hz - mainHz) > 0.5) : [];
  const quantity = QUANTITY_OF_TYPE[request.type];
  const places = positionsMm(planReadout(request, settings));
  const withinFov = places.filter((mm) => Math.abs(mm) <= (request.fovMm ?? Infinity) / 2);
  const heightAt = (hz: number): number =>
    largestSize(profileModel(pulse, hz)(withinFov).map(([x, y]) => (quantity === 'mz' ? 1 - x : Math.hypot(x, y))));
  const parts = others.map((hz) => {
    const stem = `${mainStem}-at-${hz < 0 ? 'minus-' : ''}${Math.abs(hz)}-Hz`;
    const prediction = predictionCsv(quantity, axisColumn(places, undefined), profileModel(pulse, hz)(places));
    const files = [
      { name: `${stem}.seq`, bytes: writeSequence(profileScan(pulse, stem, scanner, settings, hz).sequence) },
      { name: `${stem}.csv`, bytes: new TextEncoder().encode(prediction) },
    ];
    return { scan: { hz, stem, share: heightAt(hz) / heightAt(mainHz) }, files };
  });
  return { scans: parts.map(({ scan }) => scan), files: parts.flatMap(({ files }) => files) };
}
