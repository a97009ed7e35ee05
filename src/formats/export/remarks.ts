// What the user is told of any export, whatever its format.
import { inventedGradient } from '../../solver/analysis/risks.ts';
import { breachesOf, RULES } from '../../solver/model/limits/table.ts';
import type { Figures, Pulse } from '../../solver/model/pulse.ts';
import { hasWholeGradient } from '../../solver/model/request/shape.ts';
import { scannerWarnings, stimulationRisk } from '../../solver/model/scanner.ts';
import { GYROMAGNETIC_RATIO, significant } from '../../solver/model/units.ts';
import type { Format } from '../format.ts';
import type { Outgoing } from '../outgoing.ts';
import { remarksThatApply } from '../remarks.ts';
import { SIDE_SUFFIXES } from '../side-files.ts';
import { withRoundingRoom, type ReadBack } from './read-back.ts';

const USUAL_GRADIENT_LIMIT_MT_PER_M = 50;

export interface Exported extends ReadBack {
  format: Format;
  /** As the user has it. */
  pulse: Pulse;
  written: Outgoing;
  fileName: string;
}

const percent = (fraction: number): string => `${significant(100 * fraction, 4)} %`;

function missedLimits({ request, report }: Pulse, figures: Figures): string {
  const ripples = `pass ripple ${percent(figures.passRipple)}, stop ripple ${percent(figures.stopRipple)}`;
  const asked = `${percent(request.passRipple)} and ${percent(request.stopRipple)}`;
  const lead = report.limitsMet
    ? 'As written, the pulse misses limits that it met before'
    : 'The pulse misses its limits, as it did before export';
  const broken = RULES.filter((rule) => rule.breach(withRoundingRoom(request), figures));
  return [`${lead}: ${ripples}, against ${asked}.`, ...breachesOf(request, figures, broken)].join(' ');
}

/** The rasters are the format's, and the stimulation that of all that is played, so neither is the profile's to judge. */
function beyondScanner({ pulse, waveform, figures, written: { scanner } }: Exported): string[] {
  if (scanner) {
    const played = { ...pulse, waveform, report: { ...pulse.report, ...figures } };
    const faults = scannerWarnings(played, scanner).filter(
      ({ limit }) => limit !== 'rfRasterUs' && limit !== 'nerveModel',
    );
    return faults.map(({ message }) => message);
  }
  const top = significant(figures.gradientMtPerM);
  return remarksThatApply([
    [
      top > USUAL_GRADIENT_LIMIT_MT_PER_M,
      `The slice gradient reaches ${top} mT/m. Check that your scanner can play that.`,
    ],
  ]);
}

export function generalWarnings(exported: Exported): string[] {
  const { format, pulse, written, figures, fileName } = exported;
  const { nucleus, carrierHz = 0, carrierPhaseDeg = 0 } = written.stamp;
  const varying = written.gradientMtPerM;
  const invented = inventedGradient(pulse)?.text;
  const nerves = stimulationRisk(figures.stimulation, written.rampLimits.nerveModel);
  return [
    ...remarksThatApply([
      [!figures.limitsMet, missedLimits(pulse, figures)],
      [
        varying && !format.holdsGradient,
        `${format.label} cannot hold a varying gradient, and under a constant one this pulse gives the wrong slice. ` +
          `Your sequence must play ${fileName}${SIDE_SUFFIXES.gradient} with it; the figures assume that it does.`,
      ],
      [
        varying && !format.isModule && (varying[0] !== 0 || varying.at(-1) !== 0),
        'The gradient does not start and end at rest: your sequence must add ramps, and rephase the one at the end.',
      ],
      [
        (carrierHz || carrierPhaseDeg) && !format.holdsCarrier,
        `The carrier is not in the samples, and ${format.label} cannot play one. Set a frequency offset of ` +
          `${significant(carrierHz, 7)} Hz and a phase of ${significant(carrierPhaseDeg, 5)}°; the figures assume that you do.`,
      ],
      [invented, String(invented)],
      [nerves, String(nerves)],
      [
        format.forScanner && GYROMAGNETIC_RATIO[nucleus] < 0,
        `${nucleus} has a negative γ, so the phase has the opposite sign to that of a 1H pulse. Not every scanner wants that: run the phantom experiment's phase-sign check for this nucleus.`,
      ],
    ]),
    ...beyondScanner(exported),
  ];
}

export function generalInstructions({ format, pulse, written, figures }: Exported): string[] {
  const { request, report } = pulse;
  const { gradient, nucleus, type } = written.stamp;
  const ramps =
    gradient === 'varying' && !format.isModule && !hasWholeGradient(request) ? ", with its gradient's ramps" : '';
  return remarksThatApply([
    [
      Math.abs(figures.durationMs / report.durationMs - 1) > 1e-6,
      `It now lasts ${significant(figures.durationMs, 7)} ms${ramps}, not ${significant(report.durationMs, 7)} ms.`,
    ],
    [
      report.thresholdUt,
      `It is adiabatic: its limits hold from a peak B1 of ${significant(report.thresholdUt ?? 0, 3, 'up')} µT. ` +
        'Another flip angle at the scanner changes only B1, not the rotation.',
    ],
    [gradient === 'none', 'No slice gradient is written. It selects by frequency: play no gradient with it.'],
    [
      gradient === 'varying' && written.needsRephaser && !format.isModule,
      `Rephase it with ${significant(-figures.rephasingAreaMtMsPerM, 6)} mT·ms/m after its last sample. ` +
        'Under a varying gradient that is not gradient × isodelay.',
    ],
    [
      hasWholeGradient(request) && type === 'excitation' && !written.needsRephaser,
      'Its gradient rephases the slice itself: add no rephaser, whatever the isodelay suggests.',
    ],
    [!format.forScanner && nucleus !== '1H', `B1 in µT and the gradient are the true ones for ${nucleus}.`],
  ]);
}
