// Products and factors of row-major float64 matrices. Addresses are in bytes, strides in elements.
import { at } from './address';
import { addScaled, dot } from './vectors';

const DEPTH_BLOCK = 128;
const COLUMN_BLOCK = 256;
const PANEL = 32;

/** Copies four lines of a matrix so that the tile reads them in order; lines past `count` are zero. */
function pack(to: usize, from: usize, lineStep: i32, depthStep: i32, count: i32, depth: i32): void {
  if (count >= 4 && lineStep == 1) {
    for (let k = 0; k < depth; k++) {
      const source = at(from, k * depthStep);
      v128.store(at(to, 4 * k), v128.load(source));
      v128.store(at(to, 4 * k), v128.load(source, 16), 16);
    }
    return;
  }
  for (let k = 0; k < depth; k++) {
    for (let i = 0; i < 4; i++) {
      store<f64>(at(to, 4 * k + i), i < count ? load<f64>(at(from, i * lineStep + k * depthStep)) : 0);
    }
  }
}

function addRow(to: usize, left: v128, right: v128, scale: f64, count: i32): void {
  const p = f64x2.mul(left, f64x2.splat(scale));
  const q = f64x2.mul(right, f64x2.splat(scale));
  if (count >= 2) v128.store(to, f64x2.add(v128.load(to), p));
  else store<f64>(to, load<f64>(to) + f64x2.extract_lane(p, 0));
  if (count >= 4) v128.store(to, f64x2.add(v128.load(to, 16), q), 16);
  else if (count == 3) store<f64>(to, load<f64>(to, 16) + f64x2.extract_lane(q, 0), 16);
}

/** A 4 × 4 block of the product, held in eight registers. */
function tile(c: usize, stride: i32, a: usize, b: usize, depth: i32, scale: f64, rows: i32, columns: i32): void {
  const zero = f64x2.splat(0);
  let left0 = zero;
  let left1 = zero;
  let left2 = zero;
  let left3 = zero;
  let right0 = zero;
  let right1 = zero;
  let right2 = zero;
  let right3 = zero;
  for (const end = at(a, 4 * depth); a < end; a += 32, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    left0 = f64x2.add(left0, f64x2.mul(factor, left));
    right0 = f64x2.add(right0, f64x2.mul(factor, right));
    factor = v128.load64_splat(a, 8);
    left1 = f64x2.add(left1, f64x2.mul(factor, left));
    right1 = f64x2.add(right1, f64x2.mul(factor, right));
    factor = v128.load64_splat(a, 16);
    left2 = f64x2.add(left2, f64x2.mul(factor, left));
    right2 = f64x2.add(right2, f64x2.mul(factor, right));
    factor = v128.load64_splat(a, 24);
    left3 = f64x2.add(left3, f64x2.mul(factor, left));
    right3 = f64x2.add(right3, f64x2.mul(factor, right));
  }
  addRow(c, left0, right0, scale, columns);
  if (rows > 1) addRow(at(c, stride), left1, right1, scale, columns);
  if (rows > 2) addRow(at(c, 2 * stride), left2, right2, scale, columns);
  if (rows > 3) addRow(at(c, 3 * stride), left3, right3, scale, columns);
}

/** Elements of work space that `addProduct` and `cholesky` need. */
export function workLength(): i32 {
  return DEPTH_BLOCK * (COLUMN_BLOCK + 4);
}

/**
 * C += scale·A·B, where A[i][k] is at i·aRow + k·aDepth and B[k][j] at k·bDepth + j·bColumn.
 * With `upperOnly`, blocks wholly below the diagonal are skipped.
 */
export function addProduct(
  c: usize,
  stride: i32,
  a: usize,
  aRow: i32,
  aDepth: i32,
  b: usize,
  bDepth: i32,
  bColumn: i32,
  rows: i32,
  columns: i32,
  depth: i32,
  scale: f64,
  upperOnly: bool,
  work: usize,
): void {
  const packedB = at(work, 4 * DEPTH_BLOCK);
  for (let k = 0; k < depth; k += DEPTH_BLOCK) {
    const span = min(DEPTH_BLOCK, depth - k);
    for (let first = 0; first < columns; first += COLUMN_BLOCK) {
      const last = min(first + COLUMN_BLOCK, columns);
      for (let j = first; j < last; j += 4) {
        pack(at(packedB, (j - first) * span), at(b, k * bDepth + j * bColumn), bColumn, bDepth, last - j, span);
      }
      const lastRow = upperOnly ? min(rows, last) : rows;
      for (let i = 0; i < lastRow; i += 4) {
        pack(work, at(a, i * aRow + k * aDepth), aRow, aDepth, rows - i, span);
        for (let j = upperOnly ? max(first, i) : first; j < last; j += 4) {
          tile(at(c, i * stride + j), stride, work, at(packedB, (j - first) * span), span, scale, rows - i, last - j);
        }
      }
    }
  }
}

function scaleRow(x: usize, scale: f64, length: i32): void {
  for (let i = 0; i < length; i++) store<f64>(at(x, i), scale * load<f64>(at(x, i)));
}

/** Overwrites the upper triangle of A with R, where A = RᵀR. False if A is not positive definite. */
export function cholesky(a: usize, n: i32, work: usize): bool {
  const panel = n > 256 ? PANEL : 8;
  for (let first = 0; first < n; first += panel) {
    const last = min(first + panel, n);
    const above = at(a, first);
    addProduct(at(a, first * n + first), n, above, 1, n, above, n, 1, last - first, n - first, first, -1, true, work);
    for (let i = first; i < last; i++) {
      const row = at(a, i * n + i);
      for (let k = first; k < i; k++) addScaled(row, at(a, k * n + i), -load<f64>(at(a, k * n + i)), n - i);
      const pivot = load<f64>(row);
      if (!(pivot > 0)) return false;
      scaleRow(row, 1 / sqrt(pivot), n - i);
    }
  }
  return true;
}

/** x ← R⁻ᵀx for each of `count` vectors, `gap` elements apart. Rows of R stay in cache across the vectors. */
export function solveTransposed(r: usize, n: i32, x: usize, gap: i32, count: i32, work: usize): void {
  const panel = count < 4 ? n : n > 192 ? PANEL : 8;
  for (let first = 0; first < n; first += panel) {
    const last = min(first + panel, n);
    for (let i = first; i < last; i++) {
      const diagonal = at(r, i * n + i);
      const inverse = 1 / load<f64>(diagonal);
      for (let v = 0; v < count; v++) {
        const entry = at(x, v * gap + i);
        const value = load<f64>(entry) * inverse;
        store<f64>(entry, value);
        addScaled(entry + 8, diagonal + 8, -value, last - i - 1);
      }
    }
    const right = at(r, first * n + last);
    addProduct(at(x, last), gap, at(x, first), gap, 1, right, n, 1, count, n - last, last - first, -1, false, work);
  }
}

/** x ← R⁻¹x */
export function solveUpper(r: usize, stride: i32, n: i32, x: usize): void {
  for (let i = n - 1; i >= 0; i--) {
    const diagonal = at(r, i * stride + i);
    const entry = at(x, i);
    store<f64>(entry, (load<f64>(entry) - dot(diagonal + 8, entry + 8, n - i - 1)) / load<f64>(diagonal));
  }
}
