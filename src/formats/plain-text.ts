import { hzPerUt } from '../solver/model/units.ts';
import { readTable } from './csv/read.ts';
import type { Format, Outgoing, Written } from './format.ts';
import { MT_PER_M_PER_GAUSS_PER_CM } from './ge/samples.ts';
import { commonOptions } from './options.ts';
import { toPolar } from './polar.ts';
import { noteFile } from './side-files.ts';
import { encodeLines } from './text/decode.ts';

/** FID-A's layout. It takes a fourth column to mean a modulated gradient, so a constant one is left out. */
function write({ name, rfHz, gradientMtPerM, stamp }: Outgoing): Written {
  const { peak, magnitude, turns } = toPolar(rfHz);
  const rows = Array.from(magnitude, (value, j) => {
    const gradient = gradientMtPerM ? [gradientMtPerM[j] / MT_PER_M_PER_GAUSS_PER_CM] : [];
    return [(value * peak) / hzPerUt(stamp.nucleus), 360 * turns[j], 1, ...gradient]
      .map((cell) => cell.toFixed(10))
      .join('  ');
  });
  const content = `amplitude (uT), phase (degrees), time steps${gradientMtPerM ? ', gradient (G/cm)' : ''}`;
  const file = { name: `${name}.txt`, bytes: encodeLines(rows) };
  return { files: [file, noteFile(file.name, content, stamp)], warnings: [] };
}

export const plainText: Format = {
  id: 'text',
  label: 'Plain text',
  summary: 'Amplitude and phase as bare numbers, as FID-A reads them, with a note that gives the timing.',
  extensions: ['.txt', '.note'],
  forScanner: false,
  holdsGradient: true,
  options: commonOptions(false),
  grid: () => ({}),
  write,
  recognises: (_, head) => /^[ \t"(]*[-+−]?\.?\d/m.test(head),
  read: readTable,
};
