import type { Outgoing, Written } from '../format.ts';
import { calibratingArea, isodelayShare, shapeRemarks, widthFactor } from '../header-figures.ts';
import { toPolar } from '../polar.ts';
import { stampText } from '../stamp.ts';
import { encodeLines } from '../text/decode.ts';

export const FULL_SCALE = 1023;
const NOT_APPLICABLE = '-1';

/** VnmrJ goes by the flip angle alone, whatever the pulse is for. */
export function widthKeyAt(flipDeg: number): 'EXCITEWIDTH' | 'INVERTWIDTH' {
  return flipDeg < 135 || flipDeg > 225 ? 'EXCITEWIDTH' : 'INVERTWIDTH';
}

export function write(pulse: Outgoing): Written {
  const { stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const width = widthFactor(pulse).toFixed(6);
  const inverts = stamp.type === 'inversion' || stamp.type === 'refocusing';
  const widthKey = widthKeyAt(stamp.flipDeg);
  const header = {
    VERSION: '1.0',
    TYPE: 'selective',
    // For an adiabatic pulse too, since it is INTEGRAL that must set B1.
    MODULATION: 'amplitude',
    // Of a 180° pulse too, which an echo train may play at a lower flip.
    EXCITEWIDTH: width,
    INVERTWIDTH: inverts || stamp.flipDeg > 90 ? width : NOT_APPLICABLE,
    INTEGRAL: (calibratingArea(pulse) / stamp.points).toFixed(9),
    RF_FRACTION: isodelayShare(pulse).toFixed(6),
    STEPS: stamp.points,
  };
  // The pulse's name is left out: the vendor's reader would take a key from inside it.
  const lines = [
    ...Object.entries(header).map(([key, value]) => `# ${key} ${value}`),
    `# ${stampText(stamp)}`,
    ...Array.from(magnitude, (value, j) => `${(360 * turns[j]).toFixed(5)}\t${(FULL_SCALE * value).toFixed(5)}\t1.0`),
  ];
  return {
    files: [{ name: `${pulse.name}.RF`, bytes: encodeLines(lines) }],
    ...shapeRemarks(pulse, 'INTEGRAL', widthKey),
  };
}
