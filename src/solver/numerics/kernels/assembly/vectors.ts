// Float64 vectors, and row-major matrices times vectors. Addresses are in bytes, strides in elements.
import { at } from './address';

export function dot(x: usize, y: usize, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    even = f64x2.add(even, f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
    odd = f64x2.add(odd, f64x2.mul(v128.load(at(x, i), 16), v128.load(at(y, i), 16)));
  }
  let sum = total(f64x2.add(even, odd));
  for (; i < length; i++) sum += load<f64>(at(x, i)) * load<f64>(at(y, i));
  return sum;
}

/** y += scale·x */
export function addScaled(y: usize, x: usize, scale: f64, length: i32): void {
  const factor = f64x2.splat(scale);
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const to = at(y, i);
    const from = at(x, i);
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factor, v128.load(from))));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(factor, v128.load(from, 16))), 16);
  }
  for (; i < length; i++) store<f64>(at(y, i), load<f64>(at(y, i)) + scale * load<f64>(at(x, i)));
}

/** (x, y) ← (c·x + s·y, c·y − s·x) */
export function rotateRows(x: usize, y: usize, c: f64, s: f64, length: i32): void {
  const cos = f64x2.splat(c);
  const sin = f64x2.splat(s);
  let i = 0;
  for (; i + 2 <= length; i += 2) {
    const p = v128.load(at(x, i));
    const q = v128.load(at(y, i));
    v128.store(at(x, i), f64x2.add(f64x2.mul(cos, p), f64x2.mul(sin, q)));
    v128.store(at(y, i), f64x2.sub(f64x2.mul(cos, q), f64x2.mul(sin, p)));
  }
  if (i < length) {
    const p = load<f64>(at(x, i));
    const q = load<f64>(at(y, i));
    store<f64>(at(x, i), c * p + s * q);
    store<f64>(at(y, i), c * q - s * p);
  }
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** out = A·x, four rows at a time so that x is read once for them. */
export function multiplyVector(out: usize, a: usize, stride: i32, x: usize, rows: i32, columns: i32): void {
  const gap = at(0, stride);
  const paired = columns & ~1;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let j = 0, entry = at(a, i * stride); j < paired; j += 2, entry += 16) {
      const factor = v128.load(at(x, j));
      first = f64x2.add(first, f64x2.mul(factor, v128.load(entry)));
      second = f64x2.add(second, f64x2.mul(factor, v128.load(entry + gap)));
      third = f64x2.add(third, f64x2.mul(factor, v128.load(entry + 2 * gap)));
      fourth = f64x2.add(fourth, f64x2.mul(factor, v128.load(entry + 3 * gap)));
    }
    store<f64>(at(out, i), total(first));
    store<f64>(at(out, i), total(second), 8);
    store<f64>(at(out, i), total(third), 16);
    store<f64>(at(out, i), total(fourth), 24);
    for (let k = i; k < i + 4 && paired < columns; k++) {
      store<f64>(at(out, k), load<f64>(at(out, k)) + load<f64>(at(a, k * stride + paired)) * load<f64>(at(x, paired)));
    }
  }
  for (; i < rows; i++) store<f64>(at(out, i), dot(at(a, i * stride), x, columns));
}

/** y += scale·Aᵀ·x, four rows at a time so that y is written once for them. */
export function addCombination(y: usize, a: usize, stride: i32, x: usize, scale: f64, rows: i32, columns: i32): void {
  const gap = at(0, stride);
  const paired = columns & ~1;
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    const first = f64x2.splat(scale * load<f64>(at(x, i)));
    const second = f64x2.splat(scale * load<f64>(at(x, i), 8));
    const third = f64x2.splat(scale * load<f64>(at(x, i), 16));
    const fourth = f64x2.splat(scale * load<f64>(at(x, i), 24));
    for (let j = 0, entry = at(a, i * stride); j < paired; j += 2, entry += 16) {
      const upper = f64x2.add(f64x2.mul(first, v128.load(entry)), f64x2.mul(second, v128.load(entry + gap)));
      const lower = f64x2.add(
        f64x2.mul(third, v128.load(entry + 2 * gap)),
        f64x2.mul(fourth, v128.load(entry + 3 * gap)),
      );
      v128.store(at(y, j), f64x2.add(v128.load(at(y, j)), f64x2.add(upper, lower)));
    }
    for (let k = i; k < i + 4 && paired < columns; k++) {
      addScaled(at(y, paired), at(a, k * stride + paired), scale * load<f64>(at(x, k)), 1);
    }
  }
  for (; i < rows; i++) addScaled(y, at(a, i * stride), scale * load<f64>(at(x, i)), columns);
}
