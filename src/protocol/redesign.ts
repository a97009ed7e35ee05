// Every pulse of a protocol again, for the least energy.
import { design } from '../solver/design.ts';
import type { ProgressListener, Pulse } from '../solver/model/pulse.ts';
import { DEFAULT_SCANNER, type ScannerProfile } from '../solver/model/scanner.ts';
import { largestScaleOf } from './budget.ts';
import { checkPlayable } from './checks.ts';
import { attempted, doesJobOf, sameJob, withLeastEnergy, type Outcome } from './least-energy.ts';
import { isMatchedPair, membersOf, withPulses, type Member, type Protocol, type PulseChange } from './protocol.ts';

export interface RedesignOptions {
  /** No pulse then goes past its peak B1, unless the original did. */
  scanner?: ScannerProfile;
  /** Lets the refocusing pulse's gradient vary within the scanner's limits. It saves more, and blurs the slice off resonance. */
  varyGradient?: boolean;
}

export interface Redesign {
  protocol: Protocol;
  changes: PulseChange[];
}

function renamed(name: string, { request }: Pulse): string {
  const suffix = request.verse ? ', least energy by VERSE' : ', least energy';
  return name.replace(/, least energy( by VERSE)?/, '').slice(0, 200 - suffix.length) + suffix;
}

/** A matched excitation follows its partner's phase, so the two change together or not at all. */
function pairOutcomes({ excitation, refocusing }: Protocol, second: Outcome, onProgress?: ProgressListener): Outcome[] {
  if (second.keptBecause) return [{ pulse: excitation, keptBecause: 'It is matched to the refocusing pulse.' }, second];
  const request = { ...sameJob(excitation), refocusedBy: second.pulse.asked };
  const pulse = attempted(() => design(request, { onProgress }));
  if (pulse?.partner && doesJobOf(excitation, pulse)) return [{ pulse }, { pulse: pulse.partner }];
  const keptBecause = 'No matched pair was found with its thickness and timing.';
  return [excitation, refocusing].map((kept) => ({ pulse: kept, keptBecause }));
}

/** A pulse is replaced only by one that meets its limits with the same thickness and timing, and less energy. */
export function redesignProtocol(
  protocol: Protocol,
  { scanner, varyGradient = false }: RedesignOptions = {},
  onProgress?: ProgressListener,
): Redesign {
  checkPlayable(protocol);
  const members = membersOf(protocol);
  const { gradientLimitMtPerM, slewLimitTPerMPerS } = scanner ?? DEFAULT_SCANNER;
  const outcomeOf = ({ role, label, pulse }: Member, index: number): Outcome => {
    const isScaled = role === 'refocusing';
    return withLeastEnergy(pulse, {
      isScaled,
      peakLimitUt: scanner && scanner.peakLimitUt / (isScaled ? largestScaleOf(protocol) : 1),
      gradientLimits: isScaled && varyGradient ? { gradientLimitMtPerM, slewLimitTPerMPerS } : undefined,
      onProgress: () =>
        onProgress?.({ stage: `Redesigning: ${label.toLowerCase()}`, fraction: index / members.length }),
    });
  };
  const last = members.length - 1;
  const outcomes = isMatchedPair(protocol)
    ? [...members.slice(0, -2).map(outcomeOf), ...pairOutcomes(protocol, outcomeOf(members[last], last), onProgress)]
    : members.map(outcomeOf);

  const pulses = outcomes.map(({ pulse, keptBecause }, j): Pulse => {
    const { name } = members[j].pulse;
    return keptBecause || !name ? pulse : { ...pulse, name: renamed(name, pulse) };
  });
  const isChanged = outcomes.some(({ keptBecause }) => !keptBecause);
  return {
    protocol: isChanged ? { ...withPulses(protocol, pulses), name: renamed(protocol.name, pulses[last]) } : protocol,
    changes: members.map(({ label, pulse }, j) => ({
      label,
      energyBeforeUt2Ms: pulse.report.energyUt2Ms,
      energyAfterUt2Ms: pulses[j].report.energyUt2Ms,
      keptBecause: outcomes[j].keptBecause,
    })),
  };
}
