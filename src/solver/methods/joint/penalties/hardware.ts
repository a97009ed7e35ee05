// The goal, and the limits on the waveform itself, as an augmented Lagrangian.
import { largestSize } from '../../../model/gradient.ts';
import type { DesignRequest } from '../../../model/request/schema.ts';
import { DEFAULT_NERVE_MODEL } from '../../../model/stimulation.ts';
import { hzPerUt } from '../../../model/units.ts';
import { courseOf, energyUt2Ms, firstSteps, radiansPerUtMs, sum, type Course, type Sketch } from '../sketch.ts';
import { Nerves } from './nerves.ts';
import { pushOn } from './push.ts';

/** One kind of limit, at each step or on the whole pulse. Values are shares of the limit. */
export class Family {
  readonly multipliers: Float64Array;
  readonly pushes: Float64Array;
  /** Of each value, for a price of 1. */
  readonly weight: number;
  /** The share of the limit that is aimed at, which leaves room for what the penalty lets through. */
  readonly aim: number;
  price = 0;
  cost = 0;
  /** The largest value, less the aim. */
  excess = 0;

  constructor(length: number, weight: number, aim: number) {
    this.multipliers = new Float64Array(length);
    this.pushes = new Float64Array(length);
    this.weight = weight / length;
    this.aim = aim;
  }

  push(j: number, value: number, bound = this.aim): number {
    const multiplier = this.multipliers[j];
    const push = (this.pushes[j] = pushOn(multiplier, this.price, value, bound));
    this.cost += (push * push - multiplier * multiplier) / (2 * this.price);
    this.excess = Math.max(this.excess, Math.abs(value) - bound);
    return push;
  }
}

export interface HardwareSetting {
  /** What is made least. With `nothing`, the limits only have to be met. */
  goal: 'duration' | 'energy' | 'nothing';
  /** Caps the duration. */
  longestMs?: number;
  /** In place of the request's. */
  gradientLimitMtPerM?: number;
}

export class HardwarePenalty {
  readonly families: Record<'peak' | 'slew' | 'gradient' | 'stimulation' | 'energy' | 'duration', Family>;
  readonly slewLimit: number;
  /** The limit in radians for each ms. */
  readonly peakLimit: number;
  /** A usual gradient, in which excesses of the gradient are counted. */
  readonly gradientUnit: number;
  durationMs = 0;
  energyUt2Ms = 0;
  /** The cost's slope by the logarithm of the energy. */
  byLogEnergy = 0;
  readonly #request: DesignRequest;
  readonly #setting: HardwareSetting;
  /** For each node: the sign that it must have, or 0. */
  readonly #sides: Int8Array;
  readonly #nerves?: Nerves;
  /** The goal counts as log(reference) + value/reference − 1: a logarithm nearby, but with a floor. */
  #reference = 1;

  constructor(request: DesignRequest, sketch: Sketch, setting: HardwareSetting) {
    const { length } = sketch.re;
    const { peakLimitUt = Infinity, slewLimitTPerMPerS = Infinity, nerveModel = DEFAULT_NERVE_MODEL } = request;
    this.#request = request;
    this.#setting = setting;
    this.peakLimit = peakLimitUt * radiansPerUtMs(hzPerUt(request.nucleus));
    this.slewLimit = slewLimitTPerMPerS;
    this.families = {
      peak: new Family(length, 30, 0.998),
      slew: new Family(length, 10, 0.995),
      gradient: new Family(length, 30, 0.998),
      stimulation: new Family(length, 30, 0.993),
      energy: new Family(1, 20, 0.9985),
      duration: new Family(1, 100, 1),
    };
    if (request.stimulationLimit) this.#nerves = new Nerves(nerveModel, length);
    this.#sides = new Int8Array(length);
    firstSteps(sketch).forEach((first, k) => {
      const { lobe, sign } = sketch.plays[k];
      const { oneSided, stepsMs } = sketch.lobes[lobe];
      if (oneSided) this.#sides.fill(sign, first + 1, first + stepsMs.length);
    });
    const course = courseOf(sketch);
    this.gradientUnit = Math.min(largestSize(course.nodesMtPerM), this.#gradientLimit) || 1;
    this.#total(course);
    this.#renewReference();
  }

  get #gradientLimit(): number {
    return this.#setting.gradientLimitMtPerM ?? this.#request.gradientLimitMtPerM ?? 1e6;
  }

  /** The worst excess, in units of the room between its aim and its limit. Under 1, every limit holds. */
  get overrun(): number {
    return Math.max(...Object.values(this.families).map(({ excess, aim }) => (aim < 1 ? excess / (1 - aim) : 0)));
  }

  /** Returns the cost, and adds its slopes. */
  evaluate(course: Course, price: number, slopes: Course): number {
    const families = Object.values(this.families);
    for (const family of families) {
      family.price = price * family.weight;
      family.cost = 0;
      family.excess = -1;
    }
    const goal = this.#pushTotals(course, slopes);
    if (this.peakLimit < Infinity) this.#pushPeak(course, slopes);
    if (this.slewLimit < Infinity) this.#pushGradient(course, slopes);
    if (this.#nerves) this.#pushNerves(this.#nerves, course, slopes);
    return families.reduce((total, { cost }) => total + cost, goal);
  }

  /** After `evaluate`: the pushes become the multipliers. */
  settle(): void {
    for (const { multipliers, pushes } of Object.values(this.families)) multipliers.set(pushes);
    this.#renewReference();
  }

  #renewReference(): void {
    this.#reference = this.#setting.goal === 'duration' ? this.durationMs : this.energyUt2Ms;
  }

  #total(course: Course): void {
    this.durationMs = sum(course.stepsMs);
    this.energyUt2Ms = energyUt2Ms(course, hzPerUt(this.#request.nucleus));
  }

  #pushTotals(course: Course, slopes: Course): number {
    const { goal, longestMs = Infinity } = this.#setting;
    const { energyLimitUt2Ms = Infinity, nucleus } = this.#request;
    const { energy, duration } = this.families;
    this.#total(course);
    const byDuration =
      duration.push(0, this.durationMs / longestMs) / longestMs + (goal === 'duration' ? 1 / this.#reference : 0);
    const byEnergy =
      energy.push(0, this.energyUt2Ms / energyLimitUt2Ms) / energyLimitUt2Ms +
      (goal === 'energy' ? 1 / this.#reference : 0);
    this.byLogEnergy = byEnergy * this.energyUt2Ms;
    const byPower = byEnergy / radiansPerUtMs(hzPerUt(nucleus)) ** 2;
    const { re, im, stepsMs } = course;
    for (let j = 0; j < re.length; j++) {
      const rate = byPower / stepsMs[j];
      slopes.re[j] += 2 * rate * re[j];
      slopes.im[j] += 2 * rate * im[j];
      slopes.stepsMs[j] += byDuration - (rate * (re[j] * re[j] + im[j] * im[j])) / stepsMs[j];
    }
    if (goal === 'nothing') return 0;
    return Math.log(this.#reference) + (goal === 'duration' ? this.durationMs : this.energyUt2Ms) / this.#reference - 1;
  }

  #pushPeak({ re, im, stepsMs }: Course, slopes: Course): void {
    const { peak } = this.families;
    for (let j = 0; j < re.length; j++) {
      const power = re[j] * re[j] + im[j] * im[j] + 1e-30;
      const share = Math.sqrt(power) / (this.peakLimit * stepsMs[j]);
      const byLog = peak.push(j, share) * share;
      if (byLog === 0) continue;
      slopes.re[j] += (byLog * re[j]) / power;
      slopes.im[j] += (byLog * im[j]) / power;
      slopes.stepsMs[j] -= byLog / stepsMs[j];
    }
  }

  #pushGradient({ nodesMtPerM: nodes, stepsMs }: Course, slopes: Course): void {
    const { slew, gradient } = this.families;
    const unit = this.gradientUnit;
    const top = this.#gradientLimit - (1 - gradient.aim) * unit;
    for (let j = 0; j < stepsMs.length; j++) {
      const perRise = 1 / (this.slewLimit * stepsMs[j]);
      const share = (nodes[j + 1] - nodes[j]) * perRise;
      const push = slew.push(j, share);
      slopes.nodesMtPerM[j + 1] += push * perRise;
      slopes.nodesMtPerM[j] -= push * perRise;
      slopes.stepsMs[j] -= (push * share) / stepsMs[j];
      const middle = (this.#sides[j] * top) / 2;
      slopes.nodesMtPerM[j] += gradient.push(j, (nodes[j] - middle) / unit, (top - Math.abs(middle)) / unit) / unit;
    }
  }

  #pushNerves(nerves: Nerves, course: Course, slopes: Course): void {
    const { stimulation } = this.families;
    const { stimulationLimit = 1 } = this.#request;
    nerves.feel(course);
    const pushes = nerves.shares;
    for (let j = 0; j < pushes.length; j++)
      pushes[j] = stimulation.push(j, pushes[j] / stimulationLimit) / stimulationLimit;
    nerves.pull(course, pushes, slopes);
  }
}
