// The closed-form adiabatic pulses. Each is an amplitude, a frequency and perhaps a gradient, for τ from −1 to 1.
import type { Family } from '../../model/request/schema.ts';
import { toRadians } from '../../model/units.ts';
import { complexZeros, type ComplexArray } from '../../numerics/complex.ts';

/** Amplitude, frequency and gradient each reach 1. */
export interface Form {
  amplitude: (tau: number) => number;
  /** Without it, the sweep is equally adiabatic at every offset: F ∝ G·∫A²/G. */
  frequency?: (tau: number) => number;
  gradient?: (tau: number) => number;
  /** Radians, on top of the frequency's integral. */
  phase?: (tau: number) => number;
}

export interface FamilyForms {
  /** The orders to choose from, if the family has one. */
  orders: number[];
  formOf: (order: number, flipDeg: number) => Form;
}

/** sech of this is 1 %. */
const BETA = Math.acosh(100);
const XI = 10;
const TAN_KAPPA = 20;
const FOCI_GAIN = 10;

const edge = (tau: number, power: number): number => Math.abs(Math.sin((Math.PI * tau) / 2)) ** power;
const fociGain = (tau: number): number => Math.min(FOCI_GAIN, Math.cosh(BETA * tau));

/** A full tanh/tan passage, of which a half passage is τ from −1 to 0. */
const tanhTan = {
  amplitude: (tau: number): number => Math.tanh(XI * (1 - Math.abs(tau))),
  frequency: (tau: number): number => Math.tan(Math.atan(TAN_KAPPA) * tau) / TAN_KAPPA,
};

function warped(warp: (tau: number) => number): Form {
  return { amplitude: (tau) => tanhTan.amplitude(warp(tau)), frequency: (tau) => tanhTan.frequency(warp(tau)) };
}

export const FORMS: Record<Family, FamilyForms> = {
  hsn: {
    orders: [1, 2, 4, 8],
    formOf: (order) => ({ amplitude: (tau) => 1 / Math.cosh(BETA * Math.abs(tau) ** order) }),
  },
  wurst: {
    orders: [2, 4, 8, 20, 40],
    formOf: (order) => ({ amplitude: (tau) => 1 - edge(tau, order), frequency: (tau) => tau }),
  },
  'half-passage': { orders: [], formOf: () => warped((tau) => (tau - 1) / 2) },
  bir4: {
    orders: [],
    // A reversed half passage, a full one whose phase is stepped, and a half passage.
    formOf: (_, flipDeg) => ({
      ...warped((tau) => 2 * (tau - Math.round(tau))),
      phase: (tau) => (Math.abs(tau) < 0.5 ? Math.PI + toRadians(flipDeg) / 2 : 0),
    }),
  },
  'goia-wurst': {
    orders: [],
    formOf: () => ({ amplitude: (tau) => 1 - edge(tau, 16), gradient: (tau) => 0.1 + 0.9 * edge(tau, 4) }),
  },
  'c-foci': {
    orders: [],
    formOf: () => ({
      amplitude: (tau) => fociGain(tau) / Math.cosh(BETA * tau),
      frequency: (tau) => (fociGain(tau) * Math.tanh(BETA * tau)) / FOCI_GAIN,
      gradient: (tau) => fociGain(tau) / FOCI_GAIN,
    }),
  },
};

/** A form at the centres of equal intervals. */
export interface Sampled {
  amplitude: Float64Array;
  /** The integrals of frequency and gradient from the middle, with the duration as the unit of time. */
  swept: Float64Array;
  area: Float64Array;
  phase: Float64Array;
  gradient?: Float64Array;
}

/** The running mean to each sample's centre, less that to the middle of the pulse. */
function integralOf(values: Float64Array): Float64Array {
  let sum = 0;
  const integral = values.map((value) => ((sum += value) - value / 2) / values.length);
  const middle = (integral[(values.length - 1) >> 1] + integral[values.length >> 1]) / 2;
  return integral.map((value) => value - middle);
}

export function sampledForm(form: Form, points: number): Sampled {
  const at = (shape: (tau: number) => number): Float64Array =>
    Float64Array.from({ length: points }, (_, j) => shape((2 * j + 1) / points - 1));
  const amplitude = at(form.amplitude);
  const gradient = at(form.gradient ?? (() => 1));
  const passed = integralOf(amplitude.map((size, j) => size ** 2 / gradient[j]));
  const frequency = form.frequency
    ? at(form.frequency)
    : passed.map((value, j) => (gradient[j] * value) / passed[points - 1]);
  return {
    amplitude,
    swept: integralOf(frequency),
    area: integralOf(gradient),
    phase: at(form.phase ?? (() => 0)),
    gradient: form.gradient && gradient,
  };
}

/** A peak of 1, swept from −`sweep` to `sweep` cycles about a band at `centre` cycles. */
export function sweptShape({ amplitude, swept, area, phase }: Sampled, sweep: number, centre: number): ComplexArray {
  const shape = complexZeros(amplitude.length);
  amplitude.forEach((size, j) => {
    const angle = 2 * Math.PI * (sweep * swept[j] - centre * area[j]) + phase[j];
    shape.re[j] = size * Math.cos(angle);
    shape.im[j] = size * Math.sin(angle);
  });
  return shape;
}
