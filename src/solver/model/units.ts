/** γ/2π in MHz/T, which is also Hz/µT and kHz/mT. */
export const GYROMAGNETIC_RATIO = {
  '1H': 42.576,
  '2H': 6.536,
  '3He': -32.434,
  '7Li': 16.546,
  '13C': 10.708,
  '15N': -4.316,
  '17O': -5.772,
  '19F': 40.078,
  '23Na': 11.262,
  '31P': 17.235,
  '129Xe': -11.777,
} as const;

export type Nucleus = keyof typeof GYROMAGNETIC_RATIO;

export const NUCLEI = Object.keys(GYROMAGNETIC_RATIO) as [Nucleus, ...Nucleus[]];

/** |γ|/2π. Pulses are described in the nucleus's own sense of rotation, so only exports see the sign. */
export function hzPerUt(nucleus: Nucleus): number {
  return Math.abs(GYROMAGNETIC_RATIO[nucleus]);
}

export function ppmToHz(ppm: number, fieldT: number, nucleus: Nucleus): number {
  return ppm * fieldT * hzPerUt(nucleus);
}

/** Off-resonance per millimetre under a gradient. */
export function hzPerMm(gradientMtPerM: number, nucleus: Nucleus): number {
  return gradientMtPerM * hzPerUt(nucleus);
}

export function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function toDegrees(radians: number): number {
  return (radians * 180) / Math.PI;
}

/** Rounds to significant digits, for values that a user reads or types back. */
export function significant(value: number, digits = 3, direction: 'nearest' | 'up' | 'down' = 'nearest'): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  const steps = Number((value / step).toPrecision(12));
  const round = { nearest: Math.round, up: Math.ceil, down: Math.floor }[direction];
  return Number((round(steps) * step).toPrecision(digits));
}
