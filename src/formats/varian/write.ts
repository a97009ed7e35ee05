import type { Outgoing, Written } from '../format.ts';
import { calibratingArea } from '../header-figures.ts';
import { toPolar } from '../polar.ts';
import { stampText } from '../stamp.ts';
import { encodeLines } from '../text/decode.ts';

export const FULL_SCALE = 1023;
const NOT_APPLICABLE = '-1';

export function write(pulse: Outgoing): Written {
  const { stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const { area, warnings } = calibratingArea(pulse, 'INTEGRAL');
  const width = (1e-6 * pulse.bandwidthHz * stamp.durationUs).toFixed(4);
  const inverts = stamp.type === 'inversion' || stamp.type === 'refocusing';
  const header = {
    VERSION: '1.0',
    TYPE: 'selective',
    MODULATION: 'amplitude',
    EXCITEWIDTH: !inverts || stamp.flipDeg <= 90 ? width : NOT_APPLICABLE,
    INVERTWIDTH: inverts || stamp.flipDeg > 90 ? width : NOT_APPLICABLE,
    INTEGRAL: (area / stamp.points).toFixed(9),
    RF_FRACTION: (stamp.isodelayUs / stamp.durationUs).toFixed(6),
    STEPS: stamp.points,
  };
  // The pulse's name is left out: the vendor's reader would take a key from inside it.
  const lines = [
    ...Object.entries(header).map(([key, value]) => `# ${key} ${value}`),
    `# ${stampText(stamp)}`,
    ...Array.from(magnitude, (value, j) => `${(360 * turns[j]).toFixed(5)}\t${(FULL_SCALE * value).toFixed(5)}\t1.0`),
  ];
  return { files: [{ name: `${pulse.name}.RF`, bytes: encodeLines(lines) }], warnings };
}
