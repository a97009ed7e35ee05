// What makes a protocol impossible, and what makes it a risk.
import { mainBandOf } from '../solver/analysis/echo-train/slice.ts';
import { refocusingAsPlayed } from '../solver/analysis/echo-train/train.ts';
import { risksOf as ownRisksOf } from '../solver/analysis/risks.ts';
import { InputError } from '../solver/model/errors.ts';
import type { Method } from '../solver/model/request/schema.ts';
import { scannerWarnings, type ScannerProfile } from '../solver/model/scanner.ts';
import { significant } from '../solver/model/units.ts';
import { largestScaleOf, overrunInWords, type Budget } from './budget.ts';
import { isMatchedPair, membersOf, type Protocol } from './protocol.ts';

const roundedUp = (value: number): number => significant(value, 4, 'up');

/** At this spacing the pulses touch, with no room for gradients. */
export function leastEchoSpacingMs(protocol: Protocol): number {
  const { durationMs, isodelayMs } = refocusingAsPlayed(protocol).report;
  return roundedUp(2 * Math.max(protocol.excitation.report.isodelayMs + durationMs - isodelayMs, isodelayMs));
}

export function checkPlayable(protocol: Protocol): void {
  const { preparations, excitation, refocusing, echoSpacingMs } = protocol;
  const { nucleus } = excitation.request;
  const foreign = membersOf(protocol).find(({ pulse }) => pulse.request.nucleus !== nucleus);
  if (foreign) {
    const problem = `${foreign.label} is for ${foreign.pulse.request.nucleus}, and the excitation for ${nucleus}`;
    throw new InputError(`${problem}. Use pulses for one nucleus.`);
  }
  if (echoSpacingMs < refocusing.report.durationMs) {
    const problem = `Refocusing pulses of ${refocusing.report.durationMs} ms overlap at an echo spacing of ${echoSpacingMs} ms`;
    throw new InputError(`${problem}. Use more than ${leastEchoSpacingMs(protocol)} ms.`, { field: 'echoSpacingMs' });
  }
  const ordered = [{ pulse: excitation, leadMs: 0 }, ...preparations.toSorted((a, b) => a.leadMs - b.leadMs)];
  ordered.slice(1).forEach((preparation, j) => {
    const { pulse: next, leadMs } = ordered[j];
    const leastMs = leadMs + next.report.durationMs - next.report.isodelayMs + preparation.pulse.report.isodelayMs;
    if (preparation.leadMs >= leastMs) return;
    const index = preparations.indexOf(preparation);
    throw new InputError(
      `Preparation ${index + 1} overlaps the pulse after it. Give it a lead of more than ${roundedUp(leastMs)} ms.`,
      { field: `preparations.${index}.leadMs` },
    );
  });
}

function pairingRisks(protocol: Protocol): (string | false)[] {
  const { excitation, refocusing, flipsDeg } = protocol;
  const [first, second] = [excitation, refocusing].map(mainBandOf);
  const { partner } = excitation;
  const isMatched = isMatchedPair(protocol);
  const hasFlatPhase = [excitation, refocusing].every(({ request }) => request.phase === 'linear');
  return [
    (excitation.request.type === 'refocusing' || refocusing.request.type === 'excitation') &&
      `The excitation was made for ${excitation.request.type}, and the refocusing pulse for ${refocusing.request.type}. Check their roles.`,
    Math.abs((first.centreMm ?? NaN) - (second.centreMm ?? NaN)) > 0.1 * excitation.request.sliceMm &&
      `The excitation is centred at ${significant(first.centreMm ?? 0)} mm, and the refocusing pulse at ${significant(second.centreMm ?? 0)} mm.`,
    partner !== undefined &&
      !isMatched &&
      'The excitation was matched to another refocusing pulse, so its phase is not cancelled here.',
    isMatched &&
      !hasFlatPhase &&
      flipsDeg.length > 1 &&
      'A matched pair cancels its phase in the first echo. Later echoes lose signal; linear phase suits a train.',
  ];
}

function timingRisks(protocol: Protocol, budget: Budget): (string | false)[] {
  const { echoSpacingMs, t1Ms, t2Ms } = protocol;
  const leastMs = leastEchoSpacingMs(protocol);
  return [
    overrunInWords(protocol, budget),
    echoSpacingMs < leastMs &&
      `The first refocusing pulse does not fit between the excitation and its echo. Use an echo spacing of more than ${leastMs} ms.`,
    t2Ms > 2 * t1Ms && 'T2 is more than twice T1, which no substance has. Check that they are not swapped.',
  ];
}

/** These promise no limits, and nearly always miss them by a little. The train shows what they do. */
const CLASSIC: Method[] = ['slr', 'windowed-sinc', 'slfrank-paper'];

function pulseRisks(protocol: Protocol, scanner?: ScannerProfile): string[] {
  return membersOf(protocol).flatMap(({ role, label, pulse }) => {
    const peakUt = pulse.report.peakUt * (role === 'refocusing' ? largestScaleOf(protocol) : 1);
    const played = { ...pulse, report: { ...pulse.report, peakUt } };
    const risks = [
      ...(pulse.source || pulse.report.limitsMet || CLASSIC.includes(pulse.request.method)
        ? []
        : ['It misses the limits of its own request.']),
      ...(pulse.report.corrections ?? []),
      ...ownRisksOf(pulse).map(({ text }) => text),
      ...(scanner ? scannerWarnings(played, scanner).map(({ message }) => message) : []),
    ];
    return risks.map((risk) => `${label}: ${risk}`);
  });
}

export function risksOf(protocol: Protocol, budget: Budget, scanner?: ScannerProfile): string[] {
  const risks = [...timingRisks(protocol, budget), ...pairingRisks(protocol), ...pulseRisks(protocol, scanner)];
  return risks.filter((risk) => risk !== false);
}
