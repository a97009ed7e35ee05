// One slice in the small-tip model.
import type { DesignRequest } from '../../../model/request/schema.ts';
import { hzPerUt } from '../../../model/units.ts';

export interface SliceShape {
  /** Where its main lobe lies, from −½ to ½ of the way through k. */
  place: number;
  /** Its phase at the slice's edge, in radians, rising as the square of the distance from the centre. */
  chirp: number;
}

const PROFILE_POINTS = 24;

/** A windowed sinc, or with a chirp its swept form, at `u` from −½ to ½ of a span of `cycles`. */
export function sliceRf({ place, chirp }: SliceShape, cycles: number, u: number): [number, number] {
  const points = PROFILE_POINTS + 2 * Math.ceil(cycles);
  let [re, im] = [0, 0];
  for (let k = 0; k < points; k++) {
    const x = (k + 0.5) / points;
    const wave = Math.cos(0.9 * Math.PI * x * cycles * (u - place)) / points;
    re += wave * Math.cos(chirp * x * x);
    im += wave * Math.sin(chirp * x * x);
  }
  const window = Math.cos(2.2 * u);
  return [window * re, window * im];
}

/** The gradient's area, in mT/m·ms, that winds this many cycles across the slice. */
export function areaOfCycles({ sliceMm, nucleus }: DesignRequest, cycles: number): number {
  return (1000 * cycles) / (sliceMm * hzPerUt(nucleus));
}
