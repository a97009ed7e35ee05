import { z } from 'zod';
import { InputError, type Fix } from './errors.ts';
import { stimulationOf } from './gradient.ts';
import type { Pulse } from './pulse.ts';
import { durationOnRaster } from './request/geometry.ts';
import { nerveModelSchema, type NerveModel } from './request/schema.ts';
import { hasWholeGradient } from './request/shape.ts';
import { DEFAULT_NERVE_MODEL, NORMAL_STIMULATION } from './stimulation.ts';
import { significant } from './units.ts';

const between = (min: number, max: number): z.ZodNumber => z.number().min(min).max(max);

export const VENDORS = ['ge', 'siemens', 'other'] as const;
export type Vendor = (typeof VENDORS)[number];

export const scannerSchema = z.strictObject({
  name: z.string().trim().min(1).max(80),
  fieldT: between(0.001, 30),
  rfRasterUs: between(0.1, 1000),
  gradientRasterUs: between(1, 1000),
  peakLimitUt: between(0.01, 1e5),
  gradientLimitMtPerM: between(0.1, 5000),
  slewLimitTPerMPerS: between(1, 1e5),
  /** Quiet time before an RF pulse. */
  rfDeadTimeUs: between(0, 10_000),
  /** Quiet time after an RF pulse. */
  rfRingdownUs: between(0, 10_000),
  /** Quiet time before an acquisition. */
  adcDeadTimeUs: between(0, 10_000),
  /** Whose Pulseq interpreter it runs. See `vendorOf`. */
  vendor: z.enum(VENDORS).optional(),
  /** The rasters of a Pulseq file, where they are not the vendor's usual ones. */
  pulseqRfRasterUs: between(0.1, 1000).optional(),
  adcRasterUs: between(0.001, 1000).optional(),
  blockRasterUs: between(0.1, 1000).optional(),
  nerveModel: nerveModelSchema.optional(),
});

/** A scanner's limits. Fields that a request also has bear the same name. */
export type ScannerProfile = z.infer<typeof scannerSchema>;

/** Cautious values for a whole-body system, on the rasters that GE's Pulseq interpreter takes. */
export const DEFAULT_SCANNER: ScannerProfile = {
  name: 'GE 3 T (generic)',
  fieldT: 3,
  rfRasterUs: 4,
  gradientRasterUs: 4,
  peakLimitUt: 24,
  gradientLimitMtPerM: 40,
  slewLimitTPerMPerS: 150,
  rfDeadTimeUs: 100,
  rfRingdownUs: 60,
  adcDeadTimeUs: 40,
};

/** Unless the profile says, its gradient raster tells. */
export function vendorOf({ vendor, gradientRasterUs }: Pick<ScannerProfile, 'vendor' | 'gradientRasterUs'>): Vendor {
  return vendor ?? (gradientRasterUs === 4 ? 'ge' : gradientRasterUs === 10 ? 'siemens' : 'other');
}

const TYPICAL: Required<ScannerProfile> = {
  ...DEFAULT_SCANNER,
  vendor: 'ge',
  pulseqRfRasterUs: 2,
  adcRasterUs: 2,
  blockRasterUs: 4,
  nerveModel: DEFAULT_NERVE_MODEL,
};

/** Reads a profile file. Fields that it leaves out take the default profile's values. */
export function parseScanner(json: unknown): ScannerProfile {
  const parsed = scannerSchema.partial().safeParse(json);
  if (parsed.success) return { ...DEFAULT_SCANNER, name: 'Custom scanner', ...parsed.data };
  const { path, message } = parsed.error.issues[0];
  const field = path.join('.') || undefined;
  const example = field && `A typical value is ${JSON.stringify(TYPICAL[path[0] as keyof ScannerProfile])}`;
  const advice = example ?? `Its fields are ${Object.keys(TYPICAL).join(', ')}`;
  throw new InputError(`The scanner profile${field ? `'s ${field}` : ''} is not valid (${message}). ${advice}.`, {
    field,
  });
}

export interface ScannerWarning {
  /** The profile's field that the pulse goes past. */
  limit: keyof ScannerProfile;
  message: string;
  fix?: Fix;
}

/** A design sits on its limit to the solver's tolerance, which is no cause for a warning. */
const SLACK = 1.002;
const GENTLE_SLEW_T_PER_M_PER_S = 20;

function isOnRaster(timeUs: number, rasterUs: number): boolean {
  const steps = timeUs / rasterUs;
  return Math.abs(steps - Math.round(steps)) < 1e-6;
}

/** What stops this scanner from playing the pulse as it is. */
export function scannerWarnings(pulse: Pulse, scanner: ScannerProfile): ScannerWarning[] {
  const checks = [peakWarning, gradientWarning, slewWarning, stimulationWarning, rasterWarning, fieldWarning];
  return checks.flatMap((check) => check(pulse, scanner) ?? []);
}

function peakWarning({ request, report }: Pulse, scanner: ScannerProfile): ScannerWarning | undefined {
  const excess = report.peakUt / scanner.peakLimitUt;
  if (excess <= SLACK) return undefined;
  // The same shape played more slowly needs proportionally less B1.
  const durationMs = durationOnRaster(request, significant(request.durationMs * excess, 3, 'up'));
  const stretches = !request.profile && !request.verse && !request.shortest && !hasWholeGradient(request);
  return {
    limit: 'peakLimitUt',
    message: `The peak B1 of ${significant(report.peakUt)} µT is above the ${scanner.peakLimitUt} µT of ${scanner.name}.`,
    fix: stretches
      ? { label: `Lengthen to ${durationMs} ms`, changes: { durationMs } }
      : { label: `Limit the peak to ${scanner.peakLimitUt} µT`, changes: { peakLimitUt: scanner.peakLimitUt } },
  };
}

function gradientWarning({ request, report, waveform }: Pulse, scanner: ScannerProfile): ScannerWarning | undefined {
  const peak = report.gradientMtPerM;
  const { gradientLimitMtPerM } = scanner;
  if (peak <= SLACK * gradientLimitMtPerM) return undefined;
  const sliceMm = significant((request.sliceMm * peak) / gradientLimitMtPerM, 3, 'up');
  return {
    limit: 'gradientLimitMtPerM',
    message: `The slice gradient of ${significant(peak)} mT/m is above the ${gradientLimitMtPerM} mT/m of ${scanner.name}.`,
    fix: waveform?.gradientMtPerM
      ? { label: `Limit the gradient to ${gradientLimitMtPerM} mT/m`, changes: { gradientLimitMtPerM } }
      : { label: `Thicken the slice to ${sliceMm} mm`, changes: { sliceMm } },
  };
}

function slewWarning({ report }: Pulse, scanner: ScannerProfile): ScannerWarning | undefined {
  const slew = report.slewTPerMPerS;
  const { slewLimitTPerMPerS } = scanner;
  if (slew <= SLACK * slewLimitTPerMPerS) return undefined;
  return {
    limit: 'slewLimitTPerMPerS',
    message: `The slew rate of ${significant(slew)} T/m/s is above the ${slewLimitTPerMPerS} T/m/s of ${scanner.name}.`,
    fix: { label: `Limit the slew rate to ${slewLimitTPerMPerS} T/m/s`, changes: { slewLimitTPerMPerS } },
  };
}

/** Says so if a share of the nerve threshold is past normal operation. Without constants, they are an MR750's. */
export function stimulationRisk(share: number, nerveModel?: NerveModel): string | undefined {
  if (share <= SLACK * NORMAL_STIMULATION) return undefined;
  const whose = nerveModel ? '' : " (an MR750's, since no scanner profile gives its own)";
  return (
    `The gradient reaches ${significant(100 * share)} % of the threshold of nerve stimulation${whose}. ` +
    `Normal operation allows ${100 * NORMAL_STIMULATION} %, and the first level 100 %.`
  );
}

/** Only the pulse's own gradient counts: an export slows its ramps until they are within the limit. */
function stimulationWarning({ request, waveform }: Pulse, scanner: ScannerProfile): ScannerWarning | undefined {
  if (!waveform?.gradientMtPerM) return undefined;
  const nerveModel = scanner.nerveModel ?? request.nerveModel;
  const gently = { nerveModel, slewLimitTPerMPerS: GENTLE_SLEW_T_PER_M_PER_S };
  const message = stimulationRisk(stimulationOf(waveform.gradientMtPerM, waveform.dwellUs, gently).peak, nerveModel);
  if (!message) return undefined;
  const changes = { stimulationLimit: NORMAL_STIMULATION, ...(nerveModel && { nerveModel }) };
  const fix = { label: `Limit stimulation to ${100 * NORMAL_STIMULATION} %`, changes };
  return { limit: 'nerveModel', message, ...(hasWholeGradient(request) && { fix }) };
}

function rasterWarning({ request, waveform }: Pulse, scanner: ScannerProfile): ScannerWarning | undefined {
  const dwellUs = waveform?.dwellUs ?? request.rasterUs;
  if (isOnRaster(dwellUs, scanner.rfRasterUs)) return undefined;
  return {
    limit: 'rfRasterUs',
    message: `The dwell of ${significant(dwellUs, 4)} µs is not a multiple of the ${scanner.rfRasterUs} µs RF raster of ${scanner.name}.`,
    fix: { label: `Use a ${scanner.rfRasterUs} µs raster`, changes: { rasterUs: scanner.rfRasterUs } },
  };
}

function fieldWarning({ request }: Pulse, scanner: ScannerProfile): ScannerWarning | undefined {
  const rows = [...(request.profile ?? []), ...(request.spectrum ?? [])];
  const inPpm = Boolean(request.offsetPpm) || rows.some((row) => row.fromPpm !== undefined);
  if (!inPpm || request.fieldT === undefined || Math.abs(request.fieldT / scanner.fieldT - 1) < 0.001) return undefined;
  return {
    limit: 'fieldT',
    message: `The shifts in ppm are placed for ${request.fieldT} T, but ${scanner.name} is at ${scanner.fieldT} T.`,
    fix: { label: `Design for ${scanner.fieldT} T`, changes: { fieldT: scanner.fieldT } },
  };
}
