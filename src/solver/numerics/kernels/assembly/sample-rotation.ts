// One sample's rotation at two frequencies, a lane each. With φ² = s, it is (cos(φ/2) + iω·k, u·k), k = sin(φ/2)/φ.
import { at } from './address';

/** A sample is u (2 numbers), its precession per cycle, then its fixed precession or, if hard, cos(|u|/2), k and dk/ds. */
export const SAMPLE_BYTES: usize = 48;
/** A step is six vectors: α (2), k, and their derivatives by s. */
export const STEP_BYTES: usize = 96;

const MAX_TERMS = 16;
const cosineSeries = memory.data(8 * MAX_TERMS, 16);
const sineSeries = memory.data(8 * MAX_TERMS, 16);

for (let m = 0, term = 1.0; m < MAX_TERMS; m++) {
  store<f64>(at(cosineSeries, m), term);
  store<f64>(at(sineSeries, m), term / (4 * m + 2));
  term /= -4.0 * (2 * m + 1) * (2 * m + 2);
}

/** How many terms reach rounding error for s up to `largest`, or 0 if the series would lose digits. */
export function termsFor(largest: f64): i32 {
  for (let m = 2, power = largest * largest; m < MAX_TERMS; m++, power *= largest) {
    if (abs(load<f64>(at(cosineSeries, m))) * power < 1e-14) return m;
  }
  return 0;
}

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

function cosines(angles: v128): v128 {
  return pair(Math.cos(f64x2.extract_lane(angles, 0)), Math.cos(f64x2.extract_lane(angles, 1)));
}

function sines(angles: v128): v128 {
  return pair(Math.sin(f64x2.extract_lane(angles, 0)), Math.sin(f64x2.extract_lane(angles, 1)));
}

export function hardSteps(step: usize, sample: usize, count: i32, cycles: v128): void {
  const half = f64x2.mul(f64x2.mul(cycles, v128.load64_splat(sample, 16)), f64x2.splat(0.5));
  const cos = cosines(half);
  const sin = sines(half);
  for (let j = 0; j < count; j++, step += STEP_BYTES, sample += SAMPLE_BYTES) {
    const c = v128.load64_splat(sample, 24);
    const k = v128.load64_splat(sample, 32);
    const dc = f64x2.mul(k, f64x2.splat(-0.25));
    v128.store(step, f64x2.mul(c, cos));
    v128.store(step, f64x2.mul(c, sin), 16);
    v128.store(step, k, 32);
    v128.store(step, f64x2.mul(dc, cos), 48);
    v128.store(step, f64x2.mul(dc, sin), 64);
    v128.store(step, v128.load64_splat(sample, 40), 80);
  }
}

export function heldSteps(step: usize, sample: usize, count: i32, cycles: v128, terms: i32, slopes: bool): void {
  for (let j = 0; j < count; j++, step += STEP_BYTES, sample += SAMPLE_BYTES) {
    const omega = f64x2.add(f64x2.mul(cycles, v128.load64_splat(sample, 16)), v128.load64_splat(sample, 24));
    const re = load<f64>(sample);
    const im = load<f64>(sample, 8);
    const s = f64x2.add(f64x2.splat(re * re + im * im), f64x2.mul(omega, omega));
    let c: v128;
    let k: v128;
    if (terms > 0) {
      c = v128.load64_splat(at(cosineSeries, terms - 1));
      k = v128.load64_splat(at(sineSeries, terms - 1));
      for (let m = terms - 2; m >= 0; m--) {
        c = f64x2.add(f64x2.mul(c, s), v128.load64_splat(at(cosineSeries, m)));
        k = f64x2.add(f64x2.mul(k, s), v128.load64_splat(at(sineSeries, m)));
      }
    } else {
      const angle = f64x2.pmax(f64x2.sqrt(s), f64x2.splat(1e-30));
      c = cosines(f64x2.mul(angle, f64x2.splat(0.5)));
      k = f64x2.div(sines(f64x2.mul(angle, f64x2.splat(0.5))), angle);
    }
    v128.store(step, c);
    v128.store(step, f64x2.mul(omega, k), 16);
    v128.store(step, k, 32);
    if (!slopes) continue;
    // dk/ds = (c/2 − k)/2s, which cancels near s = 0, where it tends to −1/48.
    const general = f64x2.div(f64x2.sub(f64x2.mul(c, f64x2.splat(0.5)), k), f64x2.add(s, s));
    const dk = v128.bitselect(general, f64x2.splat(-1.0 / 48), f64x2.gt(s, f64x2.splat(1e-6)));
    v128.store(step, f64x2.mul(k, f64x2.splat(-0.25)), 48);
    v128.store(step, f64x2.mul(omega, dk), 64);
    v128.store(step, dk, 80);
  }
}
