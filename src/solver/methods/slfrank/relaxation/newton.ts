// The Newton equations, with the HKM direction for X and Nesterov-Todd scaling for the small cones:
//   dX = target − X·dS·Z,   dr = moments(target) − M·dy,   dy = u + H·dr on the free moments,   H = GᵀW⁻²G.
// With M = RᵀR and F the free corner of R, they reduce to K = I + F·H·Fᵀ, so neither M nor H is ever inverted.
import {
  addProduct,
  addScaled,
  allocateMatrix,
  cholesky,
  multiplyVector,
  solveTransposed,
  solveUpper,
  type Matrix,
} from '../../../numerics/kernels/dense.ts';
import { allocate, allocateCopy, withScratch } from '../../../numerics/kernels/memory.ts';
import { jordanProduct, jordanSolve, scaled, scalingOf, type Scaling } from './cones.ts';
import { addTransposed, applyConstraints, constraintCurvature } from './constraints.ts';
import { adjointOf, momentsOf } from './moments.ts';
import { createSchur } from './schur.ts';
import { addIdentity, invertFactored, symmetrise, transpose } from './symmetric.ts';
import { allocateVariables, type Iterate, type Program, type Residuals, type Variables } from './variables.ts';

/** M becomes singular as X nears rank one. These relative shifts are tried in turn, since each costs accuracy. */
const DIAGONAL_SHIFTS = [0, 1e-15, 1e-14, 1e-13];

export class NewtonSystem {
  /** The latest direction. */
  readonly change: Variables;
  private readonly program: Program;
  private readonly point: Iterate;
  private readonly schur: ReturnType<typeof createSchur>;
  private scaling: Scaling;
  /** S⁻¹ */
  private readonly Z: Matrix;
  /** dS·Z of the latest direction */
  private readonly dualProduct: Matrix;
  private readonly target: Matrix;
  private readonly R: Matrix;
  private readonly F: Matrix;
  private readonly transposedF: Matrix;
  private readonly H: Matrix;
  private readonly K: Matrix;

  constructor(program: Program, point: Iterate) {
    const { count, fixedCount } = program.moments;
    const square = (size: number): Matrix => allocateMatrix(size, size);
    this.program = program;
    this.point = point;
    this.change = allocateVariables(program);
    this.schur = createSchur(program.moments);
    this.scaling = scalingOf(point.s, point.z);
    [this.Z, this.dualProduct, this.target] = Array.from({ length: 3 }, () => square(point.X.rows));
    [this.F, this.transposedF, this.H, this.K] = Array.from({ length: 4 }, () => square(count - fixedCount));
    this.R = square(count);
  }

  /** Factors the equations at the current point. False when rounding has made them indefinite. */
  update(): boolean {
    const { point, Z, R, F, H, K } = this;
    const { fixedCount, count } = this.program.moments;
    invertFactored(Z, point.factorOfS);
    if (!this.factorSchur()) return false;
    for (let i = 0; i < F.rows; i++) {
      const row = (fixedCount + i) * count;
      F.data.set(R.data.subarray(row + fixedCount + i, row + count), i * F.rows + i);
    }
    transpose(this.transposedF, F);
    this.scaling = scalingOf(point.s, point.z);
    constraintCurvature(H, this.program.constraints, this.scaling);
    K.data.fill(0);
    addIdentity(K);
    withScratch(() => {
      const half = allocateMatrix(F.rows, F.rows);
      addProduct(half, F, H);
      addProduct(K, half, this.transposedF, { upperOnly: true });
    });
    return cholesky(K);
  }

  /** The direction that would close the gap in one step. */
  predict(residuals: Residuals): void {
    this.target.data.fill(0);
    this.solve(residuals, new Float64Array(this.point.s.length));
  }

  /** The direction to the central path at μ, allowing for the curvature along the prediction. */
  correct(residuals: Residuals, mu: number): void {
    const { target, change, scaling } = this;
    target.data.fill(0);
    addScaled(target.data, this.Z.data, mu);
    addProduct(target, change.X, this.dualProduct, { scale: -1 });
    symmetrise(target);
    const curvature = jordanProduct(scaled(scaling, -1, change.s), scaled(scaling, 1, change.z));
    this.solve(
      residuals,
      curvature.map((value, k) => (k % 3 === 0 ? mu : 0) - value),
    );
  }

  private factorSchur(): boolean {
    const { R } = this;
    return DIAGONAL_SHIFTS.some((shift) => {
      this.schur(R, this.point.X, this.Z);
      for (let i = 0; i < R.rows; i++) R.data[i * (R.rows + 1)] *= 1 + shift;
      return cholesky(R);
    });
  }

  /** Aims X·S at `this.target`·S, and the cones' scaled s ∘ z at `coneTarget`. */
  private solve(residuals: Residuals, coneTarget: Float64Array): void {
    const { point, change, scaling, target, dualProduct } = this;
    const { moments, constraints } = this.program;
    const scaledPoint = scaled(scaling, 1, point.z);
    const aim = jordanSolve(scaledPoint, coneTarget).map((value, k) => value - scaledPoint[k]);
    // W⁻¹·ds + W·dz = aim
    const dualChange = (slackChange: Float64Array): Float64Array => {
      const remainder = scaled(scaling, -1, slackChange).map((value, k) => aim[k] - value);
      return scaled(scaling, -1, remainder);
    };
    addScaled(target.data, point.X.data, -1);
    withScratch(() => {
      const u = allocateCopy(residuals.dual);
      addTransposed(u, constraints, dualChange(residuals.cones));
      const limited = applyConstraints(constraints, this.solveMoments(residuals.fixed, u));
      change.s.set(limited.map((value, k) => residuals.cones[k] - value));
    });
    change.z.set(dualChange(change.s));
    adjointOf(change.S, moments, change.y);
    dualProduct.data.fill(0);
    addProduct(dualProduct, change.S, this.Z);
    change.X.data.set(target.data);
    addProduct(change.X, point.X, dualProduct, { scale: -1 });
    symmetrise(change.X);
  }

  /** Sets dy and returns dr on the free moments. */
  private solveMoments(fixedChange: Float64Array, u: Float64Array): Float64Array {
    const { R, F, H, K, transposedF } = this;
    const { moments } = this.program;
    const times = (matrix: Matrix, vector: Float64Array): Float64Array => {
      const product = allocate(matrix.rows);
      multiplyVector(product, matrix, vector);
      return product;
    };
    const { y } = this.change;
    const free = y.subarray(moments.fixedCount);
    momentsOf(y, moments, this.target);
    fixedChange.forEach((value, k) => (y[k] -= value));
    solveTransposed(R, y);
    // dr = Fᵀ·(free − v), where v = F·dy solves K·v = F·(u + H·Fᵀ·free).
    const momentChange = times(transposedF, free);
    addScaled(u, times(H, momentChange), 1);
    multiplyVector(free, F, u);
    solveTransposed(K, free);
    solveUpper(K, free);
    addScaled(momentChange, times(transposedF, free), -1);
    solveUpper(R, y);
    return momentChange;
  }
}
