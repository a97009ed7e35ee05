import type { PulseType } from '../../solver/model/request/schema.ts';
import type { Outgoing, Written } from '../format.ts';
import { calibratingArea, isodelayShare, shapeRemarks, widthFactor } from '../header-figures.ts';
import { toPolar } from '../polar.ts';
import { stampText } from '../stamp.ts';
import { encodeLines } from '../text/decode.ts';

export const ROLES: Record<PulseType, { mode: string; extension: string }> = {
  excitation: { mode: 'Excitation', extension: 'exc' },
  saturation: { mode: 'Excitation', extension: 'exc' },
  inversion: { mode: 'Inversion', extension: 'inv' },
  refocusing: { mode: 'Refocussing', extension: 'rfc' },
};

/** C's `%.6e`. */
const scientific = (value: number): string => value.toExponential(6).replace(/e([+-])(\d)$/, 'e$10$2');

export function write(pulse: Outgoing): Written {
  const { name, stamp } = pulse;
  const { magnitude, turns } = toPolar(pulse.rfHz);
  const [percent, degrees] = [magnitude.map((value) => 100 * value), turns.map((turn) => 360 * turn)];
  const { mode, extension } = ROLES[stamp.type];
  const header = {
    TITLE: name,
    'JCAMP-DX': '5.00 Bruker JCAMP library',
    'DATA TYPE': 'Shape Data',
    ORIGIN: 'SLfRank Studio',
    OWNER: '<slfrank>',
    // Not the clock's, so that one pulse always gives the same bytes and the same hash.
    DATE: '00/01/01',
    TIME: '00:00:00',
    MINX: percent.toSorted()[0],
    MAXX: 100,
    MINY: degrees.toSorted()[0],
    MAXY: degrees.toSorted()[stamp.points - 1],
    $SHAPE_EXMODE: mode,
    $SHAPE_TOTROT: stamp.flipDeg,
    $SHAPE_BWFAC: widthFactor(pulse),
    $SHAPE_INTEGFAC: calibratingArea(pulse) / stamp.points,
    $SHAPE_REPHFAC: mode === 'Excitation' ? 100 * isodelayShare(pulse) : 0,
    // For an adiabatic pulse too, since it is INTEGFAC that must set B1.
    $SHAPE_TYPE: 'conventional',
    $SHAPE_MODE: '0',
    NPOINTS: String(stamp.points),
    XYPOINTS: '(XY..XY)',
  };
  const lines = Object.entries(header).map(
    ([key, value]) => `##${key}= ${typeof value === 'number' ? scientific(value) : value}`,
  );
  lines.splice(lines.length - 2, 0, `$$ ${stampText(stamp)}`);
  const rows = Array.from(percent, (value, j) => `${scientific(value)}, ${scientific(degrees[j])}`);
  return {
    files: [{ name: `${name}.${extension}`, bytes: encodeLines([...lines, ...rows, '##END=']) }],
    ...shapeRemarks(pulse, 'SHAPE_INTEGFAC', 'SHAPE_BWFAC'),
  };
}
