// The span of an active set's normals, kept as Tᵀ·Q: Q has orthonormal rows, and T is upper triangular. Both are `size` wide.
import { at } from './address';
import { addCombination, addScaled, dot, multiplyVector, rotateRows } from './vectors';

/** A row whose normal lies this close to the span adds nothing to it. */
const DEPENDENT = 1e-20;

/**
 * Splits a normal into its coordinates in Q (`inside`) and the rest (`outside`), and returns the rest's squared length.
 * `partial` is the normal already cleared of the first `cleared` rows of Q.
 */
export function splitBySpan(
  q: usize,
  size: i32,
  count: i32,
  normal: usize,
  partial: usize,
  cleared: i32,
  inside: usize,
  outside: usize,
  work: usize,
): f64 {
  for (let i = 0; i < size; i++) store<f64>(at(outside, i), load<f64>(at(partial, i)));
  for (let i = 0; i < count; i++) store<f64>(at(inside, i), 0);
  const whole = dot(normal, normal, size);
  let rest = whole;
  // Gram-Schmidt is repeated when it cancelled enough to lose orthogonality.
  for (let pass = 0; pass < 2 && (pass == 0 || rest < 1e-5 * whole); pass++) {
    const first = pass == 0 ? cleared : 0;
    multiplyVector(work, at(q, first * size), size, outside, count - first, size);
    addCombination(outside, at(q, first * size), size, work, -1, count - first, size);
    addScaled(at(inside, first), work, 1, count - first);
    rest = dot(outside, outside, size);
  }
  return count < size && rest > DEPENDENT * whole ? rest : 0;
}

/** Adds the normal that was last split, whose rest has this length. */
export function growSpan(q: usize, t: usize, size: i32, count: i32, inside: usize, outside: usize, length: f64): void {
  const inverse = 1 / length;
  for (let i = 0; i < size; i++) store<f64>(at(q, count * size + i), inverse * load<f64>(at(outside, i)));
  for (let i = 0; i < count; i++) store<f64>(at(t, i * size + count), load<f64>(at(inside, i)));
  store<f64>(at(t, count * size + count), length);
}

/** Removes a column of T, leaving `count`, and restores its triangle with Givens rotations, which Q and `inside` follow. */
export function shrinkSpan(q: usize, t: usize, size: i32, count: i32, inside: usize, index: i32): void {
  for (let i = 0; i <= count; i++) {
    const last = at(t, i * size + count);
    let to = at(t, i * size + max(index, i - 1));
    for (; to + 8 < last; to += 16) v128.store(to, v128.load(to, 8));
    if (to < last) store<f64>(to, load<f64>(to, 8));
  }
  for (let i = index; i < count; i++) {
    const diagonal = at(t, i * size + i);
    const upper = load<f64>(diagonal);
    const lower = load<f64>(at(diagonal, size));
    const inverse = 1 / sqrt(upper * upper + lower * lower);
    rotateRows(diagonal, at(diagonal, size), upper * inverse, lower * inverse, count - i);
    rotateRows(at(inside, i), at(inside, i + 1), upper * inverse, lower * inverse, 1);
    rotateRows(at(q, i * size), at(q, (i + 1) * size), upper * inverse, lower * inverse, size);
  }
}

/** x ← T⁻ᵀx */
export function solveLower(t: usize, size: i32, count: i32, x: usize): void {
  for (let i = 0; i < count; i++) {
    const value = load<f64>(at(x, i)) / load<f64>(at(t, i * size + i));
    store<f64>(at(x, i), value);
    addScaled(at(x, i + 1), at(t, i * size + i + 1), -value, count - i - 1);
  }
}
