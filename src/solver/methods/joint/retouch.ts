// A finished pulse under a gradient that a scanner's raster has changed a little: the RF alone makes up for it.
import { measureWaveform } from '../../analysis/figures/figures.ts';
import { waveformOf } from '../../analysis/figures/stored.ts';
import type { ProgressListener, Waveform } from '../../model/pulse.ts';
import type { DesignRequest } from '../../model/request/schema.ts';
import { radiansPerHz } from '../../model/simulator/playable.ts';
import { hzPerUt } from '../../model/units.ts';
import { withScratch } from '../../numerics/kernels/memory.ts';
import { hasOneAxis, MARGIN } from './improve.ts';
import { Lagrangian } from './lagrangian.ts';
import { fovReachMm } from './regions.ts';
import type { Sketch } from './sketch.ts';

const MOST_ROUNDS = 40;
/** In spin-steps: several seconds. */
const MOST_WORK = 4e9;
const STEPS_PER_ROUND = 25;
const PRICE = 100;

/** One step a sample. A flyback's negative lobes stay silent. */
function sketchOf({ gradientShape }: DesignRequest, { dwellUs, reHz, imHz }: Waveform, gradient: number[]): Sketch {
  const isSilent = (j: number): boolean => gradientShape === 'flyback' && gradient[j] < 0;
  const firsts = gradient.flatMap((_, j) => (j === 0 || isSilent(j) !== isSilent(j - 1) ? j : []));
  const lobes = firsts.map((first, k) => {
    const own = gradient.slice(first, firsts[k + 1]);
    const nodesMtPerM = Float64Array.from([0, ...own.slice(1).map((value, j) => (value + own[j]) / 2), 0]);
    const stepsMs = new Float64Array(own.length).fill(dwellUs / 1000);
    return { pace: 'time' as const, nodesMtPerM, stepsMs, oneSided: false };
  });
  const [re, im] = [reHz, imHz].map((part) =>
    Float64Array.from(part, (hz, j) => (isSilent(j) ? 0 : hz * radiansPerHz(dwellUs))),
  );
  const plays = firsts.map((first, lobe) => ({ lobe, sign: 1 as const, silent: isSilent(first) }));
  return { lobes, plays, re, im, real: imHz.every((hz) => hz === 0), mirrored: false };
}

/** The nearest waveform with the same gradient that meets the request, or the last that was tried. */
export function retouched(asked: DesignRequest, waveform: Waveform, onProgress?: ProgressListener): Waveform {
  const { dwellUs, reHz, gradientMtPerM } = waveform;
  const gradient = gradientMtPerM ?? reHz.map(() => 0);
  const unlimited = { slewLimitTPerMPerS: undefined, gradientLimitMtPerM: undefined, stimulationLimit: undefined };
  const request = { ...asked, ...unlimited, rasterUs: dwellUs };
  const perHz = new Float64Array(reHz.length).fill(radiansPerHz(dwellUs));
  const perMm = perHz.map((turn, j) => turn * gradient[j] * hzPerUt(request.nucleus));
  return withScratch(() => {
    const lagrangian = new Lagrangian(request, sketchOf(request, waveform, gradient), {
      density: hasOneAxis(request) || !gradientMtPerM ? 16 : 9,
      margin: MARGIN,
      reachMm: fovReachMm(request),
      goal: 'nothing',
      free: { gradient: false, timing: false },
    });
    for (let round = 1; ; round++) {
      const { re, im } = lagrangian.sketch;
      lagrangian.agreeWith({ re, im, perMm, perHz });
      lagrangian.round(PRICE, STEPS_PER_ROUND);
      const fraction = Math.min(Math.max(round / MOST_ROUNDS, lagrangian.work / MOST_WORK), 1);
      onProgress?.({ stage: 'refining the RF for this raster', fraction });
      if (fraction < 1 && (lagrangian.excess > MARGIN || lagrangian.hardware.overrun > 0.7)) continue;
      const tried = waveformOf(request, lagrangian.sketch, gradientMtPerM);
      if (fraction === 1 || measureWaveform(request, tried).limitsMet) return tried;
    }
  });
}
