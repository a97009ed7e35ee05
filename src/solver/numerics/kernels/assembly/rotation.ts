// Products of Cayley-Klein pairs, two frequencies at a time: p·q = (pα·qα − pβ*·qβ, pβ·qα + pα*·qβ).
import { at } from './address';
import { hardSteps, heldSteps, SAMPLE_BYTES, STEP_BYTES, termsFor } from './sample-rotation';

const CHUNK = 128;
const steps = memory.data(CHUNK * 96, 16);
/** A generator is linear in its direction, so those along 1 and i give any number of axes. */
const unitDirections = memory.data<f64>([1, 0, 0, 1]);
const unitGenerators = memory.data(96, 16);

/** a·b + c·d */
function sum(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** a·b − c·d */
function difference(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** Shares one sample's generator along one axis among the weights that it mixes. */
function addToWeights(sums: usize, record: usize, order: i32, axes: i32, axis: i32, x: v128, y: v128, z: v128): void {
  let to = sums + 48 * (<i32>load<f64>(record) * axes + axis);
  for (let w = 0; w < order; w++, to += 48 * axes) {
    const value = v128.load64_splat(at(record, 1 + w));
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(value, x)));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(value, y)), 16);
    v128.store(to, f64x2.add(v128.load(to, 32), f64x2.mul(value, z)), 32);
  }
}

function addAlongAxes(sums: usize, record: usize, order: i32, axes: i32): void {
  for (let axis = 0; axis < axes; axis++) {
    const re = v128.load64_splat(at(record, 1 + order + 2 * axis));
    const im = v128.load64_splat(at(record, 1 + order + 2 * axis), 8);
    const x = sum(re, v128.load(unitGenerators), im, v128.load(unitGenerators, 48));
    const y = sum(re, v128.load(unitGenerators, 16), im, v128.load(unitGenerators, 64));
    const z = sum(re, v128.load(unitGenerators, 32), im, v128.load(unitGenerators, 80));
    inline.always(addToWeights(sums, record, order, axes, axis, x, y, z));
  }
}

/**
 * Writes (Re α, Im α, Re β, Im β) for each of an even `count` of frequencies.
 *
 * With `axes` above 0 it also writes, for each frequency, three rows of `unknowns` numbers: the generator
 * K = U⁻¹·dU/dx of each unknown, as (Re β, Im β, Im α). A sample's record in `basis` is its first weight's index,
 * `order` values, and each axis's direction (2 numbers). `sums` is work space of 6 × `unknowns` numbers.
 */
export function rotate(
  out: usize,
  frequencies: usize,
  count: i32,
  samples: usize,
  length: i32,
  hard: bool,
  peak: f64,
  largestTurn: f64,
  largestOffset: f64,
  generators: usize,
  basis: usize,
  order: i32,
  axes: i32,
  unknowns: i32,
  sums: usize,
): void {
  for (let f = 0; f < count; f += 2) {
    const cycles = v128.load(at(frequencies, f));
    const omega =
      largestOffset + largestTurn * max(abs(f64x2.extract_lane(cycles, 0)), abs(f64x2.extract_lane(cycles, 1)));
    const terms = termsFor(peak * peak + omega * omega);
    let ar = f64x2.splat(1);
    let ai = f64x2.splat(0);
    let br = ai;
    let bi = ai;
    if (axes > 0) memory.fill(sums, 0, 48 * unknowns);
    for (let first = 0; first < length; first += CHUNK) {
      const span = min(CHUNK, length - first);
      let sample = samples + first * SAMPLE_BYTES;
      if (hard) hardSteps(steps, sample, span, cycles);
      else heldSteps(steps, sample, span, cycles, terms, axes > 0);
      for (let j = 0, step = steps; j < span; j++, step += STEP_BYTES, sample += SAMPLE_BYTES) {
        const cr = v128.load(step);
        const ci = v128.load(step, 16);
        const k = v128.load(step, 32);
        const ur = v128.load64_splat(sample);
        const ui = v128.load64_splat(sample, 8);
        const sr = f64x2.mul(ur, k);
        const si = f64x2.mul(ui, k);
        const nextAr = f64x2.sub(difference(cr, ar, ci, ai), sum(sr, br, si, bi));
        const nextAi = f64x2.sub(sum(cr, ai, ci, ar), difference(sr, bi, si, br));
        const nextBr = f64x2.add(difference(sr, ar, si, ai), sum(cr, br, ci, bi));
        const nextBi = f64x2.add(sum(sr, ai, si, ar), difference(cr, bi, ci, br));
        const record = at(basis, (first + j) * (1 + order + 2 * axes));
        for (let axis = 0; axis < min(axes, 2); axis++) {
          const direction = axes > 2 ? at(unitDirections, 2 * axis) : at(record, 1 + order + 2 * axis);
          const er = v128.load64_splat(direction);
          const ei = v128.load64_splat(direction, 8);
          const half = sum(ur, er, ui, ei);
          const ds = f64x2.add(half, half);
          const dcr = f64x2.mul(ds, v128.load(step, 48));
          const dci = f64x2.mul(ds, v128.load(step, 64));
          const dk = f64x2.mul(ds, v128.load(step, 80));
          const dsr = sum(er, k, ur, dk);
          const dsi = sum(ei, k, ui, dk);
          // t = dR·before, then K = after⁻¹·t.
          const tar = f64x2.sub(difference(dcr, ar, dci, ai), sum(dsr, br, dsi, bi));
          const tai = f64x2.sub(sum(dcr, ai, dci, ar), difference(dsr, bi, dsi, br));
          const tbr = f64x2.add(difference(dsr, ar, dsi, ai), sum(dcr, br, dci, bi));
          const tbi = f64x2.add(sum(dsr, ai, dsi, ar), difference(dcr, bi, dci, br));
          const x = f64x2.sub(difference(nextAr, tbr, nextAi, tbi), difference(nextBr, tar, nextBi, tai));
          const y = f64x2.sub(sum(nextAr, tbi, nextAi, tbr), sum(nextBr, tai, nextBi, tar));
          const z = f64x2.add(difference(nextAr, tai, nextAi, tar), difference(nextBr, tbi, nextBi, tbr));
          if (axes <= 2) {
            inline.always(addToWeights(sums, record, order, axes, axis, x, y, z));
            continue;
          }
          v128.store(unitGenerators + 48 * axis, x);
          v128.store(unitGenerators + 48 * axis, y, 16);
          v128.store(unitGenerators + 48 * axis, z, 32);
        }
        if (axes > 2) addAlongAxes(sums, record, order, axes);
        ar = nextAr;
        ai = nextAi;
        br = nextBr;
        bi = nextBi;
      }
    }
    const record = at(out, 4 * f);
    v128.store(record, i64x2.shuffle(ar, ai, 0, 2));
    v128.store(record, i64x2.shuffle(br, bi, 0, 2), 16);
    v128.store(record, i64x2.shuffle(ar, ai, 1, 3), 32);
    v128.store(record, i64x2.shuffle(br, bi, 1, 3), 48);
    if (axes > 0) separateLanes(at(generators, 3 * f * unknowns), sums, unknowns);
  }
}

function separateLanes(rows: usize, sums: usize, unknowns: i32): void {
  for (let row = 0; row < 6; row++) {
    const from = at(sums, 2 * (row % 3) + row / 3);
    for (let w = 0; w < unknowns; w++) store<f64>(at(rows, row * unknowns + w), load<f64>(at(from, 6 * w)));
  }
}
