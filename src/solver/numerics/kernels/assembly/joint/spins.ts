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

function number(index: i32): v128 {
  return v128.load32_splat(NUMBERS + ((<usize>index) << 2));
}

function series(k0: v128, k1: v128, k2: v128, k3: v128, k4: v128, square: v128, fourth: v128): v128 {
  const high = f32x4.add(k2, total(square, k3, fourth, k4));
  return f32x4.add(f32x4.add(k0, f32x4.mul(square, k1)), f32x4.mul(fourth, high));
}

/** a·b − c·d */
function difference(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** a·b + c·d */
function total(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Steps are taken this many at a time: first each one's own rotation, then their product. Two short loops overlap better than one long one. */
const CHUNK = 64;
const HALVES = memory.data(64 * CHUNK, 16);

/**
 * For each step and four spins, writes cos(a/2), sin(a/2)/a, the rotation along z, and a². Angles too large for the
 * series are halved and doubled again, a whole chunk at a time, so that no loop has a branch.
 */
function halfAngles(from: usize, to: usize, spin: usize, plane: usize): void {
  const mm = v128.load(spin);
  const hz = v128.load(spin + plane);
  const b1 = v128.load(spin + 2 * plane);
  const power = f32x4.mul(b1, b1);
  let largest = f32x4.splat(0);
  let end = HALVES;
  for (let step = from; step < to; step += STEP_BYTES, end += 64) {
    const along = total(mm, v128.load32_splat(step, 12), hz, v128.load32_splat(step, 16));
    const square = total(along, along, power, v128.load32_splat(step, 8));
    v128.store(end, along, 32);
    v128.store(end, square, 48);
    largest = f32x4.pmax(largest, square);
  }
  let shrink = number(0);
  let halvings = 0;
  for (; v128.any_true(f32x4.gt(f32x4.mul(largest, shrink), number(10))) && halvings < 12; halvings++)
    shrink = f32x4.mul(shrink, number(11));
  sumSeries(end, shrink);
  for (; halvings > 0; halvings--) doubleAngles(end);
}

function sumSeries(end: usize, shrink: v128): void {
  const c0 = number(0);
  const c1 = number(1);
  const c2 = number(2);
  const c3 = number(3);
  const c4 = number(4);
  const s0 = number(5);
  const s1 = number(6);
  const s2 = number(7);
  const s3 = number(8);
  const s4 = number(9);
  for (let half = HALVES; half < end; half += 64) {
    const square = f32x4.mul(shrink, v128.load(half, 48));
    const fourth = f32x4.mul(square, square);
    v128.store(half, series(c0, c1, c2, c3, c4, square, fourth));
    v128.store(half, series(s0, s1, s2, s3, s4, square, fourth), 16);
  }
}

function doubleAngles(end: usize): void {
  const one = number(0);
  for (let half = HALVES; half < end; half += 64) {
    const c = v128.load(half);
    v128.store(half, f32x4.sub(f32x4.mul(f32x4.add(c, c), c), one));
    v128.store(half, f32x4.mul(v128.load(half, 16), c), 16);
  }
}

/** Writes each spin's rotation as a unit quaternion, in four planes (w, x, y, z). Rotation is left-handed. */
export function turnSpins(steps: usize, length: i32, spins: usize, count: i32, out: usize): void {
  const plane = (<usize>count) << 2;
  const end = steps + <usize>length * STEP_BYTES;
  for (let lane: usize = 0; lane < plane; lane += 16) {
    const turn = out + lane;
    v128.store(turn, number(0));
    for (let k: usize = 1; k < 4; k++) v128.store(turn + k * plane, f32x4.splat(0));
    for (let from = steps; from < end; from += CHUNK * STEP_BYTES) {
      const to = min<usize>(from + CHUNK * STEP_BYTES, end);
      halfAngles(from, to, spins + lane, plane);
      const b1 = v128.load(spins + lane + 2 * plane);
      let w = v128.load(turn);
      let x = v128.load(turn + plane);
      let y = v128.load(turn + 2 * plane);
      let z = v128.load(turn + 3 * plane);
      for (let step = from, half = HALVES; step < to; step += STEP_BYTES, half += 64) {
        const c = v128.load(half);
        const s = v128.load(half, 16);
        const r = f32x4.mul(s, v128.load(half, 32));
        const scaled = f32x4.mul(s, b1);
        const p = f32x4.mul(scaled, v128.load32_splat(step));
        const q = f32x4.mul(scaled, v128.load32_splat(step, 4));
        // (c, −p, −q, −r) times (w, x, y, z)
        const nextW = f32x4.add(total(c, w, p, x), total(q, y, r, z));
        const nextX = f32x4.add(difference(c, x, p, w), difference(r, y, q, z));
        const nextY = f32x4.add(difference(c, y, q, w), difference(p, z, r, x));
        z = f32x4.add(difference(c, z, r, w), difference(q, x, p, y));
        w = nextW;
        x = nextX;
        y = nextY;
      }
      v128.store(turn, w);
      v128.store(turn + plane, x);
      v128.store(turn + 2 * plane, y);
      v128.store(turn + 3 * plane, z);
    }
  }
}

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
    const torque = torques + lane;
    for (let last = length; last > 0; last -= CHUNK) {
      const taken = min(last, CHUNK);
      const to = steps + <usize>last * STEP_BYTES;
      const from = to - <usize>taken * STEP_BYTES;
      halfAngles(from, to, spin, plane);
      let x = v128.load(torque);
      let y = v128.load(torque + plane);
      let z = v128.load(torque + 2 * plane);
      let slopes = out + ((<usize>last) << 6);
      for (let step = to, half = HALVES + ((<usize>taken) << 6); step > from;) {
        step -= STEP_BYTES;
        half -= 64;
        slopes -= 64;
        // With v the step and t the torque: mean = t + (1 − cos a)/a²·v×t + (1 − sin a/a)/a²·v×(v×t),
        // and the torque before it is t + sin a/a·v×t + (1 − cos a)/a²·v×(v×t).
        const s = v128.load(half, 16);
        const twice = f32x4.add(s, s);
        const sine = f32x4.mul(twice, v128.load(half));
        const versine = f32x4.mul(twice, s);
        const rest = f32x4.div(f32x4.sub(number(0), sine), f32x4.add(v128.load(half, 48), number(12)));
        const b1 = v128.load(spin + 2 * plane);
        const p = f32x4.mul(b1, v128.load32_splat(step));
        const q = f32x4.mul(b1, v128.load32_splat(step, 4));
        const r = v128.load(half, 32);
        const onceX = difference(q, z, r, y);
        const onceY = difference(r, x, p, z);
        const onceZ = difference(p, y, q, x);
        const twiceX = difference(q, onceZ, r, onceY);
        const twiceY = difference(r, onceX, p, onceZ);
        const twiceZ = difference(p, onceY, q, onceX);
        subtractAt(slopes, f32x4.mul(b1, f32x4.add(x, total(versine, onceX, rest, twiceX))));
        x = f32x4.add(x, total(sine, onceX, versine, twiceX));
        subtractAt(slopes + 16, f32x4.mul(b1, f32x4.add(y, total(versine, onceY, rest, twiceY))));
        y = f32x4.add(y, total(sine, onceY, versine, twiceY));
        const meanZ = f32x4.add(z, total(versine, onceZ, rest, twiceZ));
        z = f32x4.add(z, total(sine, onceZ, versine, twiceZ));
        subtractAt(slopes + 32, f32x4.mul(v128.load(spin), meanZ));
        subtractAt(slopes + 48, f32x4.mul(v128.load(spin + plane), meanZ));
      }
      v128.store(torque, x);
      v128.store(torque + plane, y);
      v128.store(torque + 2 * plane, z);
    }
  }
}
