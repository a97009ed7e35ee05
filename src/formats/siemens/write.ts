import type { Outgoing, Written } from '../format.ts';
import { calibratingArea, shapeRemarks, widthFactor } from '../header-figures.ts';
import { sumOf, toPolar } from '../polar.ts';
import { stampText } from '../stamp.ts';
import { encodeLines } from '../text/decode.ts';

/** REFGRAD is the gradient in mT/m for a 10 mm slice of protons, were the pulse 5.12 ms long. */
export const TIME_BANDWIDTH_PER_REFGRAD = 42.577 * 0.01 * 5.12;

export function write(pulse: Outgoing): Written {
  const { name, stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const figures = {
    REFGRAD: stamp.gradient === 'none' ? 0 : widthFactor(pulse) / TIME_BANDWIDTH_PER_REFGRAD,
    MINSLICE: Math.min(1, pulse.prescribedMm || 1),
    MAXSLICE: Math.max(200, pulse.prescribedMm),
    AMPINT: calibratingArea(pulse),
    POWERINT: sumOf(magnitude.map((value) => value * value)),
    ABSINT: sumOf(magnitude),
  };
  const lines = [
    `PULSENAME:\tSLfRank.${name}`,
    `COMMENT:\t${stampText(stamp)}`,
    ...Object.entries(figures).map(([key, value]) => `${key}:\t${value.toFixed(9)}`),
    '',
    ...Array.from(magnitude, (value, j) => `${value.toFixed(9)}\t${(2 * Math.PI * turns[j]).toFixed(9)}\t; (${j})`),
  ];
  return { files: [{ name: `${name}.pta`, bytes: encodeLines(lines) }], ...shapeRemarks(pulse, 'AMPINT', 'REFGRAD') };
}
