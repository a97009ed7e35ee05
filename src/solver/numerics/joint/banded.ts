/** A positive definite matrix with two diagonals on each side of the main one, built as a sum of squares. */
export class Pentadiagonal {
  readonly #main: Float64Array;
  /** Entries (j, j − 1) and (j, j − 2). */
  readonly #near: Float64Array;
  readonly #far: Float64Array;

  constructor(size: number) {
    this.#main = new Float64Array(size);
    this.#near = new Float64Array(size);
    this.#far = new Float64Array(size);
  }

  /** Adds the Hessian of weight·(a·x[j] + b·x[j − 1] + c·x[j − 2])²/2, where x is 0 before its start. */
  addSquare(j: number, weight: number, a: number, b = 0, c = 0): void {
    this.#main[j] += weight * a * a;
    if (j < 1) return;
    this.#main[j - 1] += weight * b * b;
    this.#near[j] += weight * a * b;
    if (j < 2) return;
    this.#main[j - 2] += weight * c * c;
    this.#near[j - 1] += weight * b * c;
    this.#far[j] += weight * a * c;
  }

  /** Replaces the matrix by L·D·Lᵀ. */
  factor(): void {
    const [main, near, far] = [this.#main, this.#near, this.#far];
    for (let j = 1; j < main.length; j++) {
      const least = 1e-13 * main[j];
      if (j > 1) {
        near[j] -= far[j] * near[j - 1];
        main[j] -= (far[j] * far[j]) / main[j - 2];
        far[j] /= main[j - 2];
      }
      main[j] = Math.max(least, main[j] - (near[j] * near[j]) / main[j - 1]);
      near[j] /= main[j - 1];
    }
  }

  /** Solves in place, after `factor`. */
  solve(x: Float64Array): void {
    const [main, near, far] = [this.#main, this.#near, this.#far];
    const size = main.length;
    for (let j = 1; j < size; j++) x[j] -= near[j] * x[j - 1] + (j > 1 ? far[j] * x[j - 2] : 0);
    for (let j = size - 1; j >= 0; j--)
      x[j] = x[j] / main[j] - (j + 1 < size ? near[j + 1] * x[j + 1] : 0) - (j + 2 < size ? far[j + 2] * x[j + 2] : 0);
  }
}
