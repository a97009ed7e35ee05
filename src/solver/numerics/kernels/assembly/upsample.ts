import { at } from './address';

/** Polyphase interpolation of records of four numbers: `phases` outputs for each of `count` input positions. */
export function upsample(out: usize, input: usize, count: i32, weights: usize, phases: i32, taps: i32): void {
  for (let position = 0; position < count; position++) {
    for (let phase = 0; phase < phases; phase += 2, out += 64) {
      let alpha = f64x2.splat(0);
      let beta = alpha;
      let nextAlpha = alpha;
      let nextBeta = alpha;
      for (let tap = 0; tap < taps; tap++) {
        const record = at(input, 4 * (position + tap));
        const weight = v128.load64_splat(at(weights, phase * taps + tap));
        const nextWeight = v128.load64_splat(at(weights, (phase + 1) * taps + tap));
        alpha = f64x2.add(alpha, f64x2.mul(weight, v128.load(record)));
        beta = f64x2.add(beta, f64x2.mul(weight, v128.load(record, 16)));
        nextAlpha = f64x2.add(nextAlpha, f64x2.mul(nextWeight, v128.load(record)));
        nextBeta = f64x2.add(nextBeta, f64x2.mul(nextWeight, v128.load(record, 16)));
      }
      v128.store(out, alpha);
      v128.store(out, beta, 16);
      v128.store(out, nextAlpha, 32);
      v128.store(out, nextBeta, 48);
    }
  }
}
