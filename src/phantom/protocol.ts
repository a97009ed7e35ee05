// The sheet to print and take to the scanner: one self-contained page.
import type { Pulse } from '../solver/model/pulse.ts';
import { vendorOf, type ScannerProfile } from '../solver/model/scanner.ts';
import { significant } from '../solver/model/units.ts';
import { thicknessOf } from '../formats/export/outgoing.ts';
import { interpreterOf } from '../formats/pulseq/interpreter.ts';
import type { PlannedScan } from './planned-scan.ts';
import type { ExperimentSettings } from './options.ts';
import { escaped, list, page, section, table } from './page.ts';
import type { ScanKind } from './readout.ts';
import { SIGN_CHECK } from './sign-check.ts';
import { sketch } from './sketch.ts';
import { axisOf, viewMm } from './view.ts';
import { figureRows, QUANTITY_TITLES, scanRows, type Row } from './wording.ts';

interface Protocol {
  pulses: Pulse[];
  scans: PlannedScan[];
  warnings: string[];
  scanner: ScannerProfile;
  settings: ExperimentSettings;
}

const SCAN_STEPS: Record<ScanKind, string> = {
  'gradient echo': 'the pulse excites one line',
  'crushed spin echo': 'a hard 90° and the pulse, between crushers, give one line',
  'prepared scan': 'a hard 90° gives the reference line, and then a line after the pulse and a spoiler',
};

function sliceOf(pulse: Pulse): string {
  const { report, waveform } = pulse;
  if (report.gradientMtPerM === 0) return 'none: it is played without a gradient';
  const gradient = `${waveform?.gradientMtPerM ? 'up to ' : ''}${significant(report.gradientMtPerM)} mT/m`;
  return `${significant(thicknessOf(pulse))} mm at ${gradient}`;
}

function pulseRows(pulses: Pulse[]): Row[] {
  const row = (label: string, text: (pulse: Pulse) => string): Row => [label, ...pulses.map(text)];
  return [
    row('Pulse id', ({ id }) => id),
    row('Type', ({ request }) => `${request.type}, ${request.phase} phase, ${request.nucleus}`),
    row(
      'Flip at the centre',
      ({ report, request }) => `${report.centreFlipDeg.toFixed(1)}° (nominal ${request.flipDeg}°)`,
    ),
    row('Duration', ({ report }) => `${significant(report.durationMs, 4)} ms`),
    row('Peak B1', ({ report }) => `${significant(report.peakUt)} µT`),
    row('Integral of B1²', ({ report }) => `${significant(report.energyUt2Ms)} µT²·ms`),
    row('Slice', sliceOf),
  ];
}

function setUp({ scans, settings, scanner }: Protocol): string {
  const fovMm = Math.max(
    ...scans.map((scan) => (scan.hzPerMm ? 0 : scan.fovMm)),
    2 * SIGN_CHECK.shiftMm + 2 * SIGN_CHECK.sliceMm,
  );
  const longestEchoMs = Math.max(...scans.map((scan) => scan.echoTimeMs));
  const prepared = scans.some((scan) => scan.recoveryMs !== null)
    ? ' Mz recovers by about (pulse to excitation) ÷ T1 before it is read. The analysis fits that, and a long T1 with a long TR keeps it small.'
    : '';
  const geNotes = scans.flatMap((scan) => scan.geNotes.map((note) => `${scan.stem}: ${note}`));
  return list('ol', [
    `Centre a uniform phantom with an even cross-section over ${fovMm} mm along the slice axis. Its T1 should be under ${significant(settings.trMs / 5)} ms (TR is ${settings.trMs} ms) and its T2 well over ${Math.ceil(longestEchoMs)} ms.${prepared}`,
    'Shim, and set the centre frequency and transmit gain with the usual prescan. Then keep all gains fixed, and add no slice offset or rotation.',
    vendorOf(scanner) === 'ge'
      ? "Pulseq on GE: convert each <code>.seq</code> file with the interpreter's own tools and run their check. The interpreter adds about 0.1 ms to each TR."
      : 'Pulseq: load each <code>.seq</code> file in an interpreter of the same version that has the rasters above.',
    `Or in your own GE sequence: load the files in <code>ge/</code>, and turn the readout onto the slice axis (or, without a slice, step the frequency). Check that the peak B1 is the one above: scaling by the waveform's area would undo the design.${list('ul', geNotes.map(escaped))}`,
  ]);
}

function signSteps({ settings }: Protocol): string {
  const { sliceMm, shiftMm, offsetHz, fovMm } = SIGN_CHECK;
  const state = (on: boolean): string => (on ? 'on' : 'off');
  return [
    `<p>Do this once for each scanner, nucleus and route (Pulseq or GE files). A wrong sign mirrors off-centre and complex pulses. One mirrored profile proves nothing, since the readout has its own sign; so move a ${sliceMm} mm slice by ${shiftMm} mm in two ways, and compare.</p>`,
    list('ol', [
      `Pulseq: run <code>phase-sign/phase-sign.seq</code> (${fovMm} mm field of view). Its first line uses the scanner's frequency offset, and its second a phase ramp.`,
      `GE files: play <code>phase-sign/ge/centred</code> with the ${shiftMm} mm slice offset that raises the transmit frequency (by ${offsetHz} Hz), then <code>phase-sign/ge/shifted</code> with no offset.`,
      'Transform both lines in the same way. <b>Same side:</b> the sign is right. <b>Opposite sides:</b> write the experiment again, and export from now on, with “conjugate phase” switched the other way for that route.',
    ]),
    table(
      [
        ['Pulseq', state(settings.conjugatePulseq), '☐', '☐'],
        ['GE files', state(settings.conjugateGe), '☐', '☐'],
      ],
      ['Conjugate phase', 'Same side', 'Opposite sides'],
    ),
  ].join('\n');
}

function measureSteps({ scans, settings }: Protocol): string {
  const dummies = `${settings.dummyShots} dummy shot${settings.dummyShots === 1 ? '' : 's'}`;
  const steps = scans.map(({ stem, fovMm, kind, hzPerMm, points, otherFrequencies }) => {
    const extent = hzPerMm ? `--span-hz ${significant(fovMm * hzPerMm, 6)}` : `--fov-mm ${fovMm}`;
    const command = `slfrank phantom analyse ${stem}/pulse.json DATA ${extent}`;
    const reference = kind === 'prepared scan' ? 'one reference, then ' : '';
    const shots = hzPerMm
      ? `it acquires ${reference}one short signal at each of ${points} frequencies, from the lowest up: save them in that order`
      : SCAN_STEPS[kind];
    const others = otherFrequencies.map(
      ({ stem: name, hz, share }) =>
        `Then, with the same gains, <code>${name}.seq</code> (spins at ${hz} Hz): its profile should peak at ${(100 * share).toFixed(1)} % of the first, as in <code>${name}.csv</code>.`,
    );
    return `Run <code>${stem}/${stem}.seq</code>. After ${dummies}, ${shots}. Load the data in the app's Phantom view, or run <code>${command}</code>${others.length > 0 ? list('ul', others) : ''}`;
  });
  const layout =
    'Save complex k-space lines or profiles as CSV, <code>.mat</code> or <code>.npy</code>; coils and repeats may be further lines. Each <code>simulated-measurement.csv</code> shows a layout: it is simulated, not measured.';
  return `${list('ol', steps)}<p>${layout}</p>`;
}

function predictions({ scans }: Protocol): string[] {
  return scans.map(({ name, quantity, positionMm, predicted, hzPerMm }) => {
    const alike = scans.filter((scan) => scan.hzPerMm === hzPerMm);
    const [from, to] = viewMm(alike.map((scan) => ({ ...scan, profile: scan.predicted })));
    const inView = <Value>(values: Value[]): Value[] =>
      values.filter((_, j) => positionMm[j] >= from && positionMm[j] <= to);
    const { label, unit, perMm } = axisOf(hzPerMm);
    const axis = { label: `${label} (${unit})`, places: inView(positionMm).map((mm) => mm * perMm) };
    const size = sketch(QUANTITY_TITLES[quantity], axis, inView(predicted.values), [0, 0.01]);
    const phase = predicted.phaseDeg ? sketch('Phase (°)', axis, inView(predicted.phaseDeg), [-5, 5]) : '';
    return `<figure><h3>${escaped(name)}</h3>\n${size}\n${phase}</figure>`;
  });
}

export function protocolSheet(protocol: Protocol): string {
  const { pulses, scans, warnings, scanner } = protocol;
  const names = scans.map((scan) => scan.name);
  const limits = `${scanner.peakLimitUt} µT, ${scanner.gradientLimitMtPerM} mT/m and ${scanner.slewLimitTPerMPerS} T/m/s`;
  const { rfUs, gradientUs } = interpreterOf(scanner).rasters;
  const blanks = ['Date and operator', 'Scanner, software and coil', 'Phantom, T1 and T2', 'Gains', 'Data files'];
  const body = `<h1>Slice-profile experiment</h1>
<p>Written for ${escaped(scanner.name)}, within ${limits}, with RF on a raster of ${rfUs} µs and gradients on ${gradientUs} µs.</p>
<p class="caution">For phantoms only. These files have not been tried on a scanner, nothing here checks SAR, and the nerve stimulation is a model's${scanner.nerveModel ? '' : ' with the constants of an MR750'}: leave the scanner's own checks on.</p>
${warnings.length > 0 ? list('ul', warnings.map(escaped)) : ''}
${section('Pulses and scans', table([...pulseRows(pulses), ...scanRows(scans)], names))}
${section('1. Set up', setUp(protocol))}
${section('2. Check the phase sign', signSteps(protocol))}
${section('3. Measure', measureSteps(protocol))}
${section('Predicted by simulation, without relaxation', table(figureRows(scans.map((scan) => scan.predicted.figures)), names), ...predictions(protocol))}
${section(
  'Record',
  table(
    blanks.map((label) => [label, '']),
    undefined,
    'record',
  ),
)}`;
  return page(`Slice-profile experiment: ${names.join(' and ')}`, body);
}
