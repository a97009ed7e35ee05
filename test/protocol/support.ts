// Pulses for trains, and the tests' own train: vectors under RF, gradients and relaxation, sample by sample.
import { parsePulse } from '../../src/formats/parse-pulse.ts';
import { spinEchoOf } from '../../src/protocol/protocol.ts';
import { design } from '../../src/solver/design.ts';
import { precess, type Vector } from '../support/bloch.ts';

const HZ_PER_UT = 42.576;

/** 0.1 ms without a gradient. */
export function block(type: string, flipDeg: number, phaseDeg = 0) {
  const hz = flipDeg / 360 / 1e-4;
  const [reHz, imHz] = [Math.cos, Math.sin].map((part) => Array(25).fill(hz * part((phaseDeg * Math.PI) / 180)));
  return parsePulse({
    formatVersion: 1,
    request: { type, flipDeg, gradientShape: 'none', timeBandwidth: 1, transitionFraction: 1, method: 'block' },
    waveform: { dwellUs: 4, reHz, imHz, isodelayMs: 0.05 },
    report: { status: 'met' },
  });
}

export function trainOf(excitation, refocusing, changes = {}) {
  const timing = { flipsDeg: Array(6).fill(120), echoSpacingMs: 10, t1Ms: 1000, t2Ms: 100, trMs: 2000 };
  return { ...spinEchoOf('Train', excitation, refocusing), ...timing, ...changes };
}

export function classicTrain(changes = {}) {
  const shared = { method: 'slr', timeBandwidth: 4, rasterUs: 20 } as const;
  const excitation = design({ ...shared, type: 'excitation', durationMs: 2 });
  return trainOf(excitation, design({ ...shared, type: 'refocusing', durationMs: 4 }), changes);
}

const gradientOf = ({ waveform, report }, sample: number) => waveform.gradientMtPerM?.[sample] ?? report.gradientMtPerM;

/**
 * Mxy at each echo for one spin, to which each crusher gives `crusherRad`. The excitation lies along x, and the
 * refocusing pulses, symmetric and real, are turned to y.
 */
export function playTrain(train, mm: number, crusherRad: number, hz = 0): [number, number][] {
  const { excitation, refocusing, flipsDeg, echoSpacingMs, t1Ms, t2Ms } = train;
  let m: Vector = [0, 0, 1];
  const wait = (ms: number) => {
    const [decay, recovery] = [Math.exp(-ms / t2Ms), Math.exp(-ms / t1Ms)];
    m = precess(m, 0, 0, 2e-3 * Math.PI * hz * ms);
    m = [m[0] * decay, m[1] * decay, 1 + (m[2] - 1) * recovery];
  };
  const radiansOf = (area: number) => 2e-3 * Math.PI * HZ_PER_UT * area * mm;
  const play = (pulse, x: number, y: number) => {
    const { reHz, imHz, dwellUs } = pulse.waveform;
    const radians = 2e-6 * Math.PI * dwellUs;
    reHz.forEach((re, j) => {
      wait(dwellUs / 2000);
      const [bx, by] = [re * x - imHz[j] * y, re * y + imHz[j] * x];
      m = precess(m, radians * bx, radians * by, radiansOf((gradientOf(pulse, j) * dwellUs) / 1000));
      wait(dwellUs / 2000);
    });
  };
  const gapMs = (echoSpacingMs - refocusing.report.durationMs) / 2;

  play(excitation, 1, 0);
  m = precess(m, 0, 0, -radiansOf(excitation.report.rephasingAreaMtMsPerM));
  return flipsDeg.map((flipDeg, echo) => {
    wait(gapMs - (echo === 0 ? excitation.report.isodelayMs : 0));
    m = precess(m, 0, 0, crusherRad);
    play(refocusing, 0, flipDeg / refocusing.request.flipDeg);
    m = precess(m, 0, 0, crusherRad);
    wait(gapMs);
    return [m[0], m[1]];
  });
}

/** Mxy at each echo between ideal crushers: the mean over more phases than the train has pathways. */
export function crushedEchoes(train, mm: number, hz = 0): [number, number][] {
  const count = 2 * train.flipsDeg.length + 1;
  const spins = Array.from({ length: count }, (_, k) => playTrain(train, mm, (2 * Math.PI * k) / count, hz));
  return train.flipsDeg.map((_, echo) =>
    [0, 1].map((part) => spins.reduce((sum, spin) => sum + spin[echo][part], 0) / count),
  );
}

/** ∫|B1|²dt in µT²·ms, from the samples. */
export function energyOf({ waveform: { reHz, imHz, dwellUs } }) {
  return reHz.reduce((sum, re, j) => sum + ((re ** 2 + imHz[j] ** 2) / HZ_PER_UT ** 2) * (dwellUs / 1000), 0);
}

export function matchedPair() {
  const slice = { timeBandwidth: 4, rasterUs: 20 };
  const excitation = design({
    ...slice,
    type: 'excitation',
    refocusedBy: { ...slice, type: 'refocusing', phase: 'minimum' },
  });
  return spinEchoOf('Pair', excitation, excitation.partner!);
}
