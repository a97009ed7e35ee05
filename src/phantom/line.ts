// Arithmetic on lines of complex samples.
import type { Complex } from '../solver/model/simulator/response.ts';

export type Line = Complex[];

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

export const conjugate = ([re, im]: Complex): Complex => [re, -im];

/** Σ conj(first)·second */
export function innerProduct(first: Line, second: Line): Complex {
  let [re, im] = [0, 0];
  first.forEach(([a, b], j) => {
    re += a * second[j][0] + b * second[j][1];
    im += a * second[j][1] - b * second[j][0];
  });
  return [re, im];
}

export const energyOfLine = (line: Line): number => innerProduct(line, line)[0];

/**
 * Σ x[n]·exp(sign·2πi·(n − c)(j − c)/N)/√N, with c = ⌊N/2⌋: from k-space to a profile for +1, and back for −1.
 * Summed directly, since a readout may have any length.
 */
export function centredTransform(line: Line, sign: 1 | -1): Line {
  const count = line.length;
  const centre = count >> 1;
  const [re, im] = [0, 1].map((part) => Float64Array.from(line, (point) => point[part] / Math.sqrt(count)));
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => re.map((_, k) => wave((sign * 2 * Math.PI * k) / count)));
  return line.map((_, j) => {
    const stride = (j - centre + count) % count;
    let [sumRe, sumIm] = [0, 0];
    for (let n = 0, k = (stride * (count - centre)) % count; n < count; n++) {
      sumRe += re[n] * cos[k] - im[n] * sin[k];
      sumIm += re[n] * sin[k] + im[n] * cos[k];
      k += k + stride < count ? stride : stride - count;
    }
    return [sumRe, sumIm];
  });
}

/** Adds coils or repeats, each weighted by how much it has in common with the strongest of `guides`. */
export function combined(lines: Line[], guides: Line[]): Line {
  const energies = guides.map(energyOfLine);
  const top = Math.max(...energies);
  const weights = guides.map((guide) => innerProduct(guide, guides[energies.indexOf(top)]));
  const norm = energyOfLine(weights) / top;
  return lines[0].map((_, j) =>
    lines.reduce<Complex>(
      ([re, im], line, k) => {
        const [x, y] = times(line[j], weights[k]);
        return [re + x / norm, im + y / norm];
      },
      [0, 0],
    ),
  );
}
