import { steadyEchoes } from '../solver/analysis/echo-train/steady-state.ts';
import { simulateEchoTrain, type Echoes } from '../solver/analysis/echo-train/train.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import { significant } from '../solver/model/units.ts';
import { budgetOf, type Budget } from './budget.ts';
import { checkPlayable, leastEchoSpacingMs, risksOf } from './checks.ts';
import type { Protocol } from './protocol.ts';

export interface ProtocolFigures extends Echoes, Budget {
  /** At which the pulses would touch. */
  leastEchoSpacingMs: number;
  /** Means over the echoes. */
  meanCentre: number;
  meanSignalMm: number | null;
  /** `meanCentre` once the train has been repeated every TR. Null if the TR is too short for it. */
  steadyMeanCentre: number | null;
  /** The largest stray signal ÷ the largest echo. Null without a slice or with ideal crushers. */
  strayShare: number | null;
  /** The share of `meanSignalMm` that is lost at +100 Hz. Null unless a gradient varies. */
  offResonanceLoss: number | null;
  warnings: string[];
}

export interface Simulated {
  protocol: Protocol;
  figures: ProtocolFigures;
}

/** Beyond this, stray signal shows as an artefact. */
const MOST_STRAY_SHARE = 0.05;
/** About what a shimmed head leaves at 3 T. */
const OFF_RESONANCE_HZ = 100;
const MOST_OFF_RESONANCE_LOSS = 0.03;
/** Of the excitation's thickness. */
const THINNEST_ECHO = 0.85;
/** A ten-thousandth of M0 is finer than any plot, and keeps a long train's JSON small. */
const PROFILE_STEPS = 1e4;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const meanSignalOf = ({ echoes }: Echoes): number => mean(echoes.map(({ signalMm }) => signalMm ?? 0));

/** A constant gradient only shifts the slice, so the train is played a second time only if one varies. */
function offResonanceLossOf(protocol: Protocol, onResonance: Echoes): number | null {
  const varies = [protocol.excitation, protocol.refocusing].some(({ waveform }) => waveform?.gradientMtPerM);
  const signalMm = meanSignalOf(onResonance);
  if (!varies || signalMm < 1e-9) return null;
  return 1 - meanSignalOf(simulateEchoTrain({ ...protocol, crusherCycles: undefined }, OFF_RESONANCE_HZ)) / signalMm;
}

function signalRisks({ excitation }: Protocol, figures: Omit<ProtocolFigures, 'warnings'>): string[] {
  const { strayShare, offResonanceLoss, effectiveThicknessMm: echoMm } = figures;
  const excitedMm = excitation.report.thicknessMm;
  const percent = (share: number): number => significant(100 * share, 2);
  return [
    strayShare !== null &&
      strayShare > MOST_STRAY_SHARE &&
      `The crushers leave stray signal of ${percent(strayShare)} % of an echo. Use stronger ones.`,
    offResonanceLoss !== null &&
      offResonanceLoss > MOST_OFF_RESONANCE_LOSS &&
      `A gradient varies, so ${OFF_RESONANCE_HZ} Hz off resonance the train loses ${percent(offResonanceLoss)} % of its signal. Shim well, or keep the gradient constant.`,
    echoMm !== null &&
      excitedMm !== null &&
      echoMm < THINNEST_ECHO * excitedMm &&
      `The echoes are ${significant(echoMm)} mm thick, though ${significant(excitedMm)} mm is excited. A thicker refocusing pulse keeps more of the slice.`,
  ].filter((risk) => risk !== false);
}

/** The echoes and the RF budget. Throws an InputError for pulses that cannot be played together. */
export function simulateProtocol(protocol: Protocol, scanner?: ScannerProfile): ProtocolFigures {
  checkPlayable(protocol);
  const budget = budgetOf(protocol);
  const train = simulateEchoTrain(protocol);
  const { echoes } = train;
  const all = (key: 'centre' | 'signalMm' | 'strayMm'): number[] => echoes.map((echo) => echo[key] ?? 0);
  const largestMm = Math.max(...all('signalMm'));
  const steady = steadyEchoes(protocol, protocol.trMs);
  const figures = {
    ...budget,
    leastEchoSpacingMs: leastEchoSpacingMs(protocol),
    meanCentre: mean(all('centre')),
    meanSignalMm: echoes[0].signalMm === null ? null : meanSignalOf(train),
    steadyMeanCentre: steady ? mean(steady) : null,
    strayShare: protocol.crusherCycles && largestMm > 1e-9 ? Math.max(...all('strayMm')) / largestMm : null,
    offResonanceLoss: offResonanceLossOf(protocol, train),
    ...train,
    echoes: echoes.map((echo) => ({
      ...echo,
      profile: echo.profile.map((value) => Math.round(PROFILE_STEPS * value) / PROFILE_STEPS),
    })),
  };
  return { warnings: [...risksOf(protocol, budget, scanner), ...signalRisks(protocol, figures)], ...figures };
}
