// Rotations of many spins under held RF and gradient, four spins at a time in float32, and their adjoint.
// A step is five floats: re, im, re² + im², radians per mm, radians per Hz.
// Spins are three planes of `count` floats (mm, Hz, B1 scale), and `count` is a multiple of four.

const STEP_BYTES = 20;

// cos(a/2) and sin(a/2)/a as polynomials in a², good to 1e-7 up to a = π, then that limit and some small numbers.
// They are loaded, because V8 builds a vector literal anew on each pass of a loop.
const NUMBERS = memory.data<f32>([
  1, -0.12499991414677065, 0.002604050381501973, -2.165878079965765e-5, 9.107121879339177e-8, 0.5,
  -0.020833329403267146, 0.00026041134591829926, -1.5481510847510267e-6, 5.117040631229518e-9, 9.87, 0.25, 1e-12,
]);

// @ts-expect-error: AssemblyScript allows a decorator here
@inline
function number(index: i32): v128 {
  return v128.load32_splat(NUMBERS + ((<usize>index) << 2));
}

// @ts-expect-error: AssemblyScript allows a decorator here
@inline
function series(first: i32, square: v128): v128 {
  let sum = f32x4.add(number(first + 3), f32x4.mul(square, number(first + 4)));
  sum = f32x4.add(number(first + 2), f32x4.mul(square, sum));
  sum = f32x4.add(number(first + 1), f32x4.mul(square, sum));
  return f32x4.add(number(first), f32x4.mul(square, sum));
}

/** a·b − c·d */
// @ts-expect-error: AssemblyScript allows a decorator here
@inline
function difference(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** a·b + c·d */
// @ts-expect-error: AssemblyScript allows a decorator here
@inline
function total(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Writes each spin's rotation as a unit quaternion, in four planes (w, x, y, z). Rotation is left-handed. */
export function turnSpins(steps: usize, length: i32, spins: usize, count: i32, out: usize): void {
  const plane = (<usize>count) << 2;
  const end = steps + <usize>length * STEP_BYTES;
  for (let lane: usize = 0; lane < plane; lane += 16) {
    const spin = spins + lane;
    let w = number(0);
    let x = f32x4.splat(0);
    let y = x;
    let z = x;
    for (let step = steps; step < end; step += STEP_BYTES) {
      const b1 = v128.load(spin + 2 * plane);
      const along = total(v128.load(spin), v128.load32_splat(step, 12), v128.load(spin + plane), v128.load32_splat(step, 16));
      let square = total(along, along, f32x4.mul(b1, b1), v128.load32_splat(step, 8));
      let halvings = 0;
      for (; halvings < 12 && v128.any_true(f32x4.gt(square, number(10))); halvings++)
        square = f32x4.mul(square, number(11));
      let c = series(0, square);
      let s = series(5, square);
      for (; halvings > 0; halvings--) {
        s = f32x4.mul(s, c);
        c = f32x4.sub(f32x4.mul(f32x4.add(c, c), c), number(0));
      }
      const r = f32x4.mul(s, along);
      s = f32x4.mul(s, b1);
      const p = f32x4.mul(s, v128.load32_splat(step));
      const q = f32x4.mul(s, v128.load32_splat(step, 4));
      // (c, −p, −q, −r) times (w, x, y, z)
      const nextW = f32x4.add(total(c, w, p, x), total(q, y, r, z));
      const nextX = f32x4.add(difference(c, x, p, w), difference(r, y, q, z));
      const nextY = f32x4.add(difference(c, y, q, w), difference(p, z, r, x));
      z = f32x4.add(difference(c, z, r, w), difference(q, x, p, y));
      w = nextW;
      x = nextX;
      y = nextY;
    }
    v128.store(out + lane, w);
    v128.store(out + lane + plane, x);
    v128.store(out + lane + 2 * plane, y);
    v128.store(out + lane + 3 * plane, z);
  }
}

// @ts-expect-error: AssemblyScript allows a decorator here
@inline
function subtractAt(address: usize, value: v128): void {
  v128.store(address, f32x4.sub(v128.load(address), value));
}

/**
 * Carries each spin's torque (three planes: the cost's slope by a small last rotation) back through the steps.
 * A step's slope is the torque's mean over it. Adds sixteen floats a step to `out`: by re, im, per mm and per Hz, a lane each.
 */
export function pullSpins(steps: usize, length: i32, spins: usize, count: i32, torques: usize, out: usize): void {
  const plane = (<usize>count) << 2;
  for (let lane: usize = 0; lane < plane; lane += 16) {
    const spin = spins + lane;
    let x = v128.load(torques + lane);
    let y = v128.load(torques + lane + plane);
    let z = v128.load(torques + lane + 2 * plane);
    let slopes = out + ((<usize>length) << 6);
    for (let step = steps + <usize>length * STEP_BYTES; step > steps; ) {
      step -= STEP_BYTES;
      slopes -= 64;
      const b1 = v128.load(spin + 2 * plane);
      const r = total(v128.load(spin), v128.load32_splat(step, 12), v128.load(spin + plane), v128.load32_splat(step, 16));
      const whole = total(r, r, f32x4.mul(b1, b1), v128.load32_splat(step, 8));
      let square = whole;
      let halvings = 0;
      for (; halvings < 12 && v128.any_true(f32x4.gt(square, number(10))); halvings++)
        square = f32x4.mul(square, number(11));
      let c = series(0, square);
      let s = series(5, square);
      for (; halvings > 0; halvings--) {
        s = f32x4.mul(s, c);
        c = f32x4.sub(f32x4.mul(f32x4.add(c, c), c), number(0));
      }
      // With v the step and t the torque: mean = t + (1 − cos a)/a²·v×t + (1 − sin a/a)/a²·v×(v×t); before = t + v×mean
      const twice = f32x4.add(s, s);
      const first = f32x4.mul(twice, s);
      const second = f32x4.div(f32x4.sub(number(0), f32x4.mul(twice, c)), f32x4.add(whole, number(12)));
      const p = f32x4.mul(b1, v128.load32_splat(step));
      const q = f32x4.mul(b1, v128.load32_splat(step, 4));
      const crossX = difference(q, z, r, y);
      const crossY = difference(r, x, p, z);
      const crossZ = difference(p, y, q, x);
      const meanX = f32x4.add(x, total(first, crossX, second, difference(q, crossZ, r, crossY)));
      const meanY = f32x4.add(y, total(first, crossY, second, difference(r, crossX, p, crossZ)));
      const meanZ = f32x4.add(z, total(first, crossZ, second, difference(p, crossY, q, crossX)));
      x = f32x4.add(x, difference(q, meanZ, r, meanY));
      y = f32x4.add(y, difference(r, meanX, p, meanZ));
      z = f32x4.add(z, difference(p, meanY, q, meanX));
      subtractAt(slopes, f32x4.mul(v128.load(spin + 2 * plane), meanX));
      subtractAt(slopes + 16, f32x4.mul(v128.load(spin + 2 * plane), meanY));
      subtractAt(slopes + 32, f32x4.mul(v128.load(spin), meanZ));
      subtractAt(slopes + 48, f32x4.mul(v128.load(spin + plane), meanZ));
    }
  }
}
