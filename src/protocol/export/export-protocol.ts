// All of a protocol's pulses in one format, with a manifest, a report and a sequence for a phantom.
import { safeFileName } from '../../formats/file-names.ts';
import type { NamedBytes } from '../../formats/format.ts';
import { writeSequence } from '../../formats/pulseq/write.ts';
import { cpmgPhaseRad, refocusingAsPlayed } from '../../solver/analysis/echo-train/train.ts';
import { InputError } from '../../solver/model/errors.ts';
import { DEFAULT_SCANNER } from '../../solver/model/scanner.ts';
import { NORMAL_STIMULATION } from '../../solver/model/stimulation.ts';
import { significant, toDegrees } from '../../solver/model/units.ts';
import { largestScaleOf } from '../budget.ts';
import { writeProtocolFile } from '../write-file.ts';
import { isMatchedPair, membersOf, protocolId, timingOf, type Protocol } from '../protocol.ts';
import { simulateProtocol, type ProtocolFigures } from '../simulate.ts';
import { exportEach, listed, manifestEntry, manifestFile, PAIR_TIMING, textFile } from './pulse-set.ts';
import type { ExportedPulse, ExportedSet, SetOrder } from './pulse-set.ts';
import { protocolReport } from './report.ts';
import { trainSequence } from './sequence.ts';

const SEQUENCE_FILE = 'phantom/train.seq';

function predictionCsv({ echoes }: ProtocolFigures): string {
  const rows = echoes.map(({ timeMs, flipDeg, centre, signalMm, thicknessMm }, k) =>
    [
      k + 1,
      timeMs,
      flipDeg,
      ...[centre, signalMm, thicknessMm].map((value) => (value === null ? '' : significant(value, 5))),
    ].join(),
  );
  return `${['echo,time_ms,flip_deg,centre_m0,signal_m0_mm,thickness_mm', ...rows].join('\n')}\n`;
}

/** The pulses are of use without the sequence, so one that cannot be made is only a warning. */
function phantomPart(
  protocol: Protocol,
  figures: ProtocolFigures,
  order: SetOrder,
): { files: NamedBytes[]; playing: string[]; warnings: string[] } {
  const { scanner = DEFAULT_SCANNER, format, options = {}, onProgress } = order;
  const choices =
    format === 'pulseq' ? { pulseqVersion: options.pulseqVersion, conjugatePulseq: options.conjugate } : {};
  try {
    const { sequence, readout, crusherCycles, stimulation } = trainSequence(
      protocol,
      scanner,
      choices as object,
      onProgress,
    );
    const acquired = readout
      ? `Each echo is read along z, with ${readout.points} points over ${readout.fovMm} mm`
      : 'Each echo is acquired without a gradient, as the signal of the whole slice';
    const percent = Math.round(100 * stimulation);
    return {
      files: [
        { name: SEQUENCE_FILE, bytes: writeSequence(sequence) },
        textFile('phantom/predicted.csv', predictionCsv(figures)),
      ],
      playing: [
        `${SEQUENCE_FILE} plays one train in one slice on ${scanner.name}, with crushers of ${crusherCycles} cycles on z and x, at ${percent} % of the nerve threshold. ${acquired}. predicted.csv is for the protocol's T1 and T2, so give it the phantom's.`,
      ],
      warnings:
        stimulation > NORMAL_STIMULATION ? [`The phantom sequence reaches ${percent} % of the nerve threshold.`] : [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { files: [], playing: [], warnings: [`There is no phantom sequence. ${error.message}`] };
  }
}

function peakRisks(protocol: Protocol, pulses: ExportedPulse[], { scanner }: SetOrder): string[] {
  const peakUt = largestScaleOf(protocol) * pulses[pulses.length - 1].figures.peakUt;
  if (!scanner || peakUt <= scanner.peakLimitUt) return [];
  const limit = `the ${scanner.peakLimitUt} µT of ${scanner.name}`;
  return [`Refocusing: At the largest flip its peak B1 is ${significant(peakUt, 3, 'up')} µT, above ${limit}.`];
}

export function exportProtocol(protocol: Protocol, order: SetOrder): ExportedSet {
  const { name, preparations, refocusing, flipsDeg } = protocol;
  const figures = simulateProtocol(protocol);
  const members = membersOf(protocol);
  // The refocusing pulse is never played as written, so its peak is judged at the largest flip.
  const anyPeak = order.scanner && { ...order.scanner, peakLimitUt: Infinity };
  const { pulses, instructions, ...set } = exportEach(
    members.map(({ role, label, pulse }) => ({
      name: label,
      pulse,
      ...(role === 'refocusing' && { scanner: anyPeak }),
    })),
    order,
  );
  const phantom = phantomPart(protocol, figures, order);
  const warnings = [
    ...new Set([...figures.warnings, ...set.warnings, ...peakRisks(protocol, pulses, order), ...phantom.warnings]),
  ];

  // A turn about −y refocuses as one about +y does, so the phase is given between 0° and 180°.
  const turns = ((pulses[0].conjugated ? -1 : 1) * toDegrees(cpmgPhaseRad(protocol))) / 180;
  const phaseDeg = Number((180 * (turns - Math.floor(turns))).toFixed(1));
  // A file may end later than the pulse, with its ramps and padding.
  const addedMs = pulses[pulses.length - 1].figures.isodelayMs - refocusing.report.isodelayMs;
  const centreFromEndMs = Number((refocusingAsPlayed(protocol).report.isodelayMs + addedMs).toFixed(4));
  const playing = [
    `Scale the refocusing pulse by each flip ÷ ${refocusing.request.flipDeg}°, and add ${phaseDeg}° to its phase for CPMG, in the files' own sense. Its centre is ${centreFromEndMs} ms before the end of its waveform as written.`,
    ...(isMatchedPair(protocol) ? [`The two are a matched pair. ${PAIR_TIMING}`] : []),
    ...preparations.map(
      ({ leadMs }, j) =>
        `Preparation ${j + 1} comes ${leadMs} ms before the excitation, centre to centre, and is spoiled.`,
    ),
    ...phantom.playing,
  ];
  const ofRole = {
    preparation: (j: number) => ({ leadMs: preparations[j].leadMs }),
    excitation: () => ({}),
    refocusing: () => ({
      phaseDeg,
      centreFromEndMs,
      amplitudeScales: flipsDeg.map((flipDeg) => significant(flipDeg / refocusing.request.flipDeg, 6)),
    }),
  };
  const others = [
    textFile('report.html', protocolReport({ protocol, figures, pulses, playing, warnings })),
    { name: `${safeFileName(name)}.protocol.json`, bytes: writeProtocolFile(protocol) },
    ...phantom.files,
  ];
  const { echoes, positionMm, warnings: _, ...totals } = figures;
  const manifest = manifestFile({
    ...{ name, protocolId: protocolId(protocol), format: pulses[0].format, options: pulses[0].options },
    timing: timingOf(protocol),
    figures: totals,
    pulses: members.map(({ role }, j) => ({ role, ...manifestEntry(pulses[j]), ...ofRole[role](j) })),
    otherFiles: listed(others),
    playing,
    warnings,
  });
  const files = [manifest, ...others, ...pulses.flatMap((each) => each.files)];
  return { files, pulses, warnings, instructions: [...playing, ...instructions] };
}
