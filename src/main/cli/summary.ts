import { describeInWords } from '../../solver/analysis/describe/words.ts';
import { risksOf } from '../../solver/analysis/risks.ts';
import { GRADIENT_DELAY_US, type Figures, type Pulse, type Status } from '../../solver/model/pulse.ts';
import type { DesignRequest } from '../../solver/model/request/schema.ts';
import { significant } from '../../solver/model/units.ts';
import { flagOf, flagsFor } from './options.ts';
import { columns } from './output.ts';

const VERDICTS: Record<Status, string> = {
  optimal: 'the limits are met, and the energy is proven least',
  met: 'the limits are met; not proven optimal',
  missed: 'the limits are NOT met',
  infeasible: 'it is proven that no pulse meets these limits',
};

export const withUnit = (value: number, unit: string, digits = 4): string => `${significant(value, digits)} ${unit}`;
export const percent = (fraction: number): string => withUnit(Number((100 * fraction).toFixed(6)), '%', 3);
export const degrees = (value: number): string => `${Number(value.toFixed(1))}°`;

function gradientRows(figures: Figures): string[][] {
  if (figures.gradientMtPerM === 0) return [['Slice gradient', 'none: it selects by frequency']];
  const { slewTPerMPerS, rephasingAreaMtMsPerM, leakBeyondFov, delayedPassRipple, delayedStopRipple = 0 } = figures;
  const delayed =
    delayedPassRipple !== undefined && `${percent(delayedPassRipple)} pass, ${percent(delayedStopRipple)} stop`;
  return [
    ['Slice gradient', `${slewTPerMPerS > 0 ? 'up to ' : ''}${withUnit(figures.gradientMtPerM, 'mT/m')}`],
    ...(slewTPerMPerS > 0 ? [['Slew rate', `up to ${withUnit(slewTPerMPerS, 'T/m/s')}`]] : []),
    ['Nerve stimulation', `${percent(figures.stimulation)} of the threshold`],
    ...(rephasingAreaMtMsPerM === 0 ? [] : [['Rephasing area', withUnit(rephasingAreaMtMsPerM, 'mT·ms/m')]]),
    ...(delayed ? [[`Gradient ${GRADIENT_DELAY_US} µs early or late`, delayed]] : []),
    ...(leakBeyondFov === undefined ? [] : [['Leak beyond the FOV', percent(leakBeyondFov)]]),
  ];
}

/** One band is listed only if it is off centre. */
function bandRows({ bands }: Figures): string[][] {
  return (bands.length > 1 || Math.round(bands[0]?.centreHz) ? bands : []).map((band) => [
    `Band at ${Math.round(band.centreHz)} Hz${band.centreMm === undefined ? '' : `, ${withUnit(band.centreMm, 'mm')}`}`,
    `flip ${degrees(band.flipDeg)}, phase ${degrees(band.phaseDeg)}, ripple ${percent(band.ripple)}`,
  ]);
}

/** Simulated figures with their units, and beside them what `asked` wanted. */
export function figureTable(figures: Figures, asked?: DesignRequest): string {
  const beside = (text: string | 0 | undefined): string => (text ? `asked ${text}` : '');
  const single = asked?.profile ? undefined : asked;
  const hasStopBand = figures.stopRipple > 0;
  const flipRange = `${degrees(figures.minFlipDeg)} to ${degrees(figures.maxFlipDeg)} over the band`;
  const rows = [
    ['Flip', `${degrees(figures.centreFlipDeg)} (${flipRange})`, beside(single && degrees(single.flipDeg))],
    ...(figures.thicknessMm === null
      ? []
      : [['Thickness', withUnit(figures.thicknessMm, 'mm'), beside(single && withUnit(single.sliceMm, 'mm'))]]),
    ['Pass ripple', percent(figures.passRipple), beside(single && percent(single.passRipple))],
    ...(hasStopBand
      ? [['Stop ripple', percent(figures.stopRipple), beside(single && percent(single.stopRipple))]]
      : []),
    ['Bandwidth (FWHM)', withUnit(figures.bandwidthHz, 'Hz')],
    ...(hasStopBand ? [['Transition', withUnit(figures.transitionHz, 'Hz')]] : []),
    ['Duration', withUnit(figures.durationMs, 'ms', 7)],
    ['Isodelay', withUnit(figures.isodelayMs, 'ms')],
    ...(figures.phaseErrorDeg === null ? [] : [['Phase error', `${figures.phaseErrorDeg.toFixed(2)}°`]]),
    [
      'Peak B1',
      `${withUnit(figures.peakUt, 'µT')} (${withUnit(figures.peakHz, 'Hz')})`,
      beside(asked?.peakLimitUt && `at most ${withUnit(asked.peakLimitUt, 'µT')}`),
    ],
    ['RMS B1', withUnit(figures.rmsUt, 'µT')],
    ['Integral of B1²', withUnit(figures.energyUt2Ms, 'µT²·ms')],
    ...gradientRows(figures),
    ...bandRows(figures),
  ];
  return columns(rows);
}

function verdictOf({ report: { status, optimalityGap, rankError } }: Pulse): string {
  const evidence = [
    ...(optimalityGap === null ? [] : [`gap ${optimalityGap.toExponential(1)}`]),
    ...(rankError ? [`rank error ${rankError.toExponential(1)}`] : []),
  ];
  return `Status: ${status}: ${VERDICTS[status]}${evidence.length > 0 ? ` (${evidence.join(', ')})` : ''}`;
}

/** What simulation found an import to be, and what was guessed. */
function findingsOf(pulse: Pulse): string[] {
  const { description, report } = pulse;
  const wording = describeInWords(pulse);
  if (!wording || !description) return [];
  return [
    `Found: ${wording.headline}`,
    ...wording.facts.filter(([label]) => /threshold|range/.test(label)).map((fact) => fact.join(': ')),
    ...description.guesses.map(({ option, sentence }) => `Guess: ${sentence} (${flagOf(option)})`),
    ...(description.judged
      ? [`Status: ${report.status}: the limits given are ${report.limitsMet ? '' : 'NOT '}met`]
      : []),
  ];
}

function carrierOf({ waveform }: Pulse): string[] {
  const { carrierHz, carrierPhaseDeg } = waveform ?? {};
  const parts = [carrierHz && withUnit(carrierHz, 'Hz', 7), carrierPhaseDeg && degrees(carrierPhaseDeg)].filter(
    Boolean,
  );
  return parts.length > 0 ? [`Carrier: ${parts.join(' and ')}, apart from the samples`] : [];
}

/** A designed or imported pulse, for a person to read. */
export function summaryOf(pulse: Pulse): string {
  const { request, report, waveform, source } = pulse;
  const origin = source ? `imported from ${source.fileName}` : `${request.phase} phase, by ${request.method}`;
  const samples = waveform
    ? `${waveform.reHz.length} points of ${withUnit(waveform.dwellUs, 'µs', 6)}`
    : 'a preview, with no waveform';
  return [
    `Pulse ${pulse.id}: ${request.nucleus} ${request.type}, ${request.profile || request.spectrum ? '' : `TBW ${significant(request.timeBandwidth)}, `}${origin}`,
    `Samples: ${pulse.hardPulses ? `${pulse.hardPulses.re.length} hard pulses; ` : ''}${samples}`,
    ...(source ? findingsOf(pulse) : [verdictOf(pulse)]),
    figureTable(report, source ? undefined : request),
    ...carrierOf(pulse),
    ...(report.thresholdUt && !pulse.description
      ? [`Threshold: the limits hold from a peak B1 of ${withUnit(report.thresholdUt, 'µT')}`]
      : []),
    ...report.notes.map((note) => `Note: ${note}`),
    ...risksOf(pulse).map(({ text }) => `Warning: ${text}`),
    ...(report.fix
      ? [
          `${report.corrections ? 'To redesign it: slfrank design THIS_FILE --out NEW_FILE' : 'Try:'} ${flagsFor(report.fix.changes)}`,
        ]
      : []),
  ].join('\n');
}
