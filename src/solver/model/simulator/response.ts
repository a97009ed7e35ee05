// A profile's rotations about the effective centre, and what they do to the magnetization.
import type { Magnetization } from './bloch.ts';
import { encodingMs, type Playable } from './playable.ts';
import { rotationsAlong } from './spins.ts';

/** mxy is |Mxy|; echo is the size of the crushed spin echo, |β|². */
export type Quantity = 'mxy' | 'mz' | 'echo';

/**
 * The pulse's rotation at one frequency, as if it all took place at the effective centre: the free precession
 * before that moment and after it is taken out. β is stored divided by i, so a plain pulse along +x has real β.
 */
export type Rotation = [alphaRe: number, alphaIm: number, betaRe: number, betaIm: number];

export type Complex = [re: number, im: number];

export function turned([re, im]: Complex, radians: number): Complex {
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return [re * cos - im * sin, re * sin + im * cos];
}

/** Across the slice, for spins that are `hz` off resonance. A position is given as its frequency under the nominal gradient. */
export function simulateProfile(pulse: Playable, frequenciesHz: readonly number[], b1Scale = 1, hz = 0): Rotation[] {
  const values = rotationsAlong(pulse, 'positionHz', frequenciesHz, { hz }, b1Scale);
  const totalMs = encodingMs(pulse);
  return frequenciesHz.map((positionHz, k) => {
    const radiansPerMs = (Math.PI * (positionHz + (pulse.gradientScale ? 0 : hz))) / 1000;
    const alpha = turned([values[4 * k], values[4 * k + 1]], -radiansPerMs * totalMs);
    const beta = turned([values[4 * k + 2], values[4 * k + 3]], radiansPerMs * (2 * pulse.isodelayMs - totalMs));
    return [alpha[0], alpha[1], beta[0], beta[1]];
  });
}

/** |β|² = sin²(flip/2) */
export function powerOf([, , br, bi]: Rotation): number {
  return Math.min(br * br + bi * bi, 1);
}

export function flipOf(rotation: Rotation): number {
  return 2 * Math.asin(Math.sqrt(powerOf(rotation)));
}

/** 2βα*: the rephased Mxy that +z becomes, divided by i. */
export function excitationOf([ar, ai, br, bi]: Rotation): Complex {
  return [2 * (br * ar + bi * ai), 2 * (bi * ar - br * ai)];
}

/** β²: what is left of Mxy, conjugated, between crushers. */
export function echoOf([, , br, bi]: Rotation): Complex {
  return [br * br - bi * bi, 2 * br * bi];
}

/** Mxy ← α*²·Mxy + β²·Mxy* + 2iβα*·Mz, and Mz ← (1 − 2|β|²)·Mz − 2·Re(iαβ·Mxy*). */
export function rotated(rotation: Rotation, [x, y, z]: Readonly<Magnetization>): Magnetization {
  const [ar, ai, br, bi] = rotation;
  const [keptRe, keptIm] = [ar * ar - ai * ai, -2 * ar * ai];
  const [echoRe, echoIm] = echoOf(rotation);
  const [tippedRe, tippedIm] = excitationOf(rotation);
  return [
    (keptRe + echoRe) * x + (echoIm - keptIm) * y - tippedIm * z,
    (keptIm + echoIm) * x + (keptRe - echoRe) * y + tippedRe * z,
    2 * (ar * bi + ai * br) * x - 2 * (ar * br - ai * bi) * y + (1 - 2 * powerOf(rotation)) * z,
  ];
}

/** The plotted quantity for spins that start at `initial`. */
export function quantityOf(quantity: Quantity, rotation: Rotation, initial: Readonly<Magnetization>): number {
  if (quantity === 'echo') return powerOf(rotation);
  const [x, y, z] = rotated(rotation, initial);
  return quantity === 'mz' ? z : Math.sqrt(x * x + y * y);
}
