import { Matrix, solve } from 'ml-matrix';

/** The least-squares polynomial's coefficients, lowest power first, and the largest departure from it. */
export function fitPolynomial(xs: number[], ys: number[], degree: number): { coefficients: number[]; worst: number } {
  const powers = new Matrix(xs.map((x) => Array.from({ length: degree + 1 }, (_, k) => x ** k)));
  const coefficients = solve(powers, Matrix.columnVector(ys), true);
  const departures = powers.mmul(coefficients).sub(Matrix.columnVector(ys));
  return { coefficients: coefficients.to1DArray(), worst: departures.abs().max() };
}
