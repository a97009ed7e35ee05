import { steadyEchoes } from '../solver/analysis/echo-train/steady-state.ts';
import { simulateEchoTrain, type Echoes } from '../solver/analysis/echo-train/train.ts';
import type { ScannerProfile } from '../solver/model/scanner.ts';
import { budgetOf, type Budget } from './budget.ts';
import { checkPlayable, risksOf } from './checks.ts';
import type { Protocol } from './protocol.ts';

export interface ProtocolFigures extends Echoes, Budget {
  /** Means over the echoes. */
  meanCentre: number;
  meanSignalMm: number | null;
  /** `meanCentre` once the train has been repeated every TR. Null if the TR is too short for it. */
  steadyMeanCentre: number | null;
  /** The largest stray signal ÷ the largest echo. Null without a slice or with ideal crushers. */
  strayShare: number | null;
  warnings: string[];
}

export interface Simulated {
  protocol: Protocol;
  figures: ProtocolFigures;
}

/** Beyond this, stray signal shows as an artefact. */
const MOST_STRAY_SHARE = 0.05;
/** A ten-thousandth of M0 is finer than any plot, and keeps a long train's JSON small. */
const PROFILE_STEPS = 1e4;

/** The echoes and the RF budget. Throws an InputError for pulses that cannot be played together. */
export function simulateProtocol(protocol: Protocol, scanner?: ScannerProfile): ProtocolFigures {
  checkPlayable(protocol);
  const budget = budgetOf(protocol);
  const { echoes, ...slice } = simulateEchoTrain(protocol);
  const all = (key: 'centre' | 'signalMm' | 'strayMm'): number[] => echoes.map((echo) => echo[key] ?? 0);
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const largestMm = Math.max(...all('signalMm'));
  const strayShare = protocol.crusherCycles && largestMm > 1e-9 ? Math.max(...all('strayMm')) / largestMm : null;
  const steady = steadyEchoes(protocol, protocol.trMs);
  const warnings = risksOf(protocol, budget, scanner);
  if (strayShare !== null && strayShare > MOST_STRAY_SHARE)
    warnings.push(
      `The crushers leave stray signal of ${Math.round(100 * strayShare)} % of an echo. Use stronger ones.`,
    );
  return {
    ...budget,
    meanCentre: mean(all('centre')),
    meanSignalMm: echoes[0].signalMm === null ? null : mean(all('signalMm')),
    steadyMeanCentre: steady ? mean(steady) : null,
    strayShare,
    warnings,
    ...slice,
    echoes: echoes.map((echo) => ({
      ...echo,
      profile: echo.profile.map((value) => Math.round(PROFILE_STEPS * value) / PROFILE_STEPS),
    })),
  };
}
