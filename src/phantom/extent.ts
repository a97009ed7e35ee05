import { significant } from '../solver/model/units.ts';

/** A scan's field of view, or a sweep's span, in words. */
export function extentOf({ fovMm, hzPerMm }: { fovMm: number; hzPerMm?: number }): string {
  return hzPerMm ? `${significant(fovMm * hzPerMm, 6)} Hz` : `${significant(fovMm, 6)} mm`;
}
