/** A polynomial given by its values at distinct nodes in [−1, 1]. */
export interface Interpolant {
  nodes: Float64Array;
  weights: Float64Array;
  values: Float64Array;
}

/** 1/Π(xᵢ − xⱼ), up to a common factor. The products are kept as logarithms: they overflow at high degree. */
export function barycentricWeights(nodes: Float64Array): Float64Array {
  const count = nodes.length;
  const logarithms = new Float64Array(count);
  const signs = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let product = 1;
    for (let j = 0; j < count; j++) {
      if (j !== i) product *= nodes[i] - nodes[j];
      if (j % 16 === 15 || j === count - 1) {
        logarithms[i] += Math.log(Math.abs(product));
        product = Math.sign(product);
      }
    }
    signs[i] = product;
  }
  const least = Math.min(...logarithms);
  return signs.map((sign, i) => sign * Math.exp(least - logarithms[i]));
}

export function interpolate({ nodes, weights, values }: Interpolant, x: number): number {
  let numerator = 0;
  let denominator = 0;
  for (let j = 0; j < nodes.length; j++) {
    const distance = x - nodes[j];
    if (distance === 0) return values[j];
    const term = weights[j] / distance;
    numerator += term * values[j];
    denominator += term;
  }
  return numerator / denominator;
}
