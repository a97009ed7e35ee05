import { hzPerUt } from '../../solver/model/units.ts';
import type { Outgoing, Written } from '../format.ts';
import { gradientSamples } from '../samples.ts';
import { stampText } from '../stamp.ts';
import { encodeLines } from '../text/decode.ts';

export function write(pulse: Outgoing): Written {
  const { rfHz, dwellUs, stamp } = pulse;
  const perUt = hzPerUt(stamp.nucleus);
  const rows = gradientSamples(pulse).map((gradient, j) =>
    [j * dwellUs, rfHz.re[j] / perUt, rfHz.im[j] / perUt, gradient].map((cell) => Number(cell.toPrecision(12))).join(),
  );
  const lines = [`# ${stampText(stamp)}`, 'time_us,b1_real_uT,b1_imag_uT,gz_mT_per_m', ...rows];
  return { files: [{ name: `${pulse.name}.csv`, bytes: encodeLines(lines) }], warnings: [] };
}
