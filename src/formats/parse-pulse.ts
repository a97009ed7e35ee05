import { measureHardPulses, measureWaveform } from '../solver/analysis/figures/figures.ts';
import { withCurrentFigures } from '../solver/analysis/corrections.ts';
import { withTrueTiming } from '../solver/analysis/figures/timing.ts';
import { pulseId } from '../solver/model/pulse-id.ts';
import { PULSE_FORMAT_VERSION, type Figures, type Pulse, type Status } from '../solver/model/pulse.ts';
import { resolveRequest } from '../solver/model/request/resolve.ts';
import { requestSchema, type DesignRequest, type RequestInput } from '../solver/model/request/schema.ts';
import type { NamedBytes } from './format.ts';
import { parseJson } from './json.ts';
import { fileError } from './limits.ts';
import { figuresSchema, firstFiguresSchema, pulseSchema } from './pulse-schema.ts';

const DEFAULTED = [
  ...['timeBandwidth', 'phase', 'method', 'flipDeg', 'passRipple', 'stopRipple', 'transitionFraction'],
  ...['samples', 'durationMs', 'rasterUs', 'nucleus', 'sliceMm', 'offsetHz'],
];

function checkKind(json: unknown, sourceName: string): Record<string, unknown> {
  const fields: Record<string, unknown> = typeof json === 'object' ? { ...json } : {};
  const { formatVersion: version } = fields;
  if (typeof version === 'number' && version > PULSE_FORMAT_VERSION) {
    const problem = `it has format version ${version}, and this release reads up to ${PULSE_FORMAT_VERSION}`;
    throw fileError(sourceName, null, `${problem}. Update SLfRank Studio to open it.`);
  }
  if (version !== undefined) return fields;
  const kind = 'type' in fields ? 'this is a request, not a pulse' : 'not a pulse file: it has no formatVersion';
  throw fileError(sourceName, null, `${kind}. Make one with "slfrank design" or "slfrank import".`);
}

/** Null counts as unset, as it does in a request. */
function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, each]) => each !== null));
}

function completed(request: RequestInput, pulse: Pick<Pulse, 'hardPulses' | 'waveform'>): DesignRequest {
  if (DEFAULTED.every((field) => field in request)) return request as DesignRequest;
  const { hardPulses, waveform } = pulse;
  const implied = {
    ...(hardPulses && { samples: hardPulses.re.length }),
    ...(waveform && { rasterUs: waveform.dwellUs, durationMs: (waveform.dwellUs * waveform.reHz.length) / 1000 }),
  };
  const known = Object.fromEntries(Object.entries(request).filter(([field]) => field in requestSchema.shape));
  return { ...resolveRequest({ ...implied, ...known, type: request.type }).request, ...request } as DesignRequest;
}

/** A verdict stands only if simulation bears it out, and a proof only for the samples that it was made for. */
function statusAfter(claimed: Status, { limitsMet }: Figures, edited: boolean): Status {
  if (!limitsMet) return claimed === 'infeasible' ? claimed : 'missed';
  return claimed === 'optimal' && !edited ? claimed : 'met';
}

/** Checks a pulse from outside. If figures are missing, or the samples no longer match the id, it is simulated again. */
export function parsePulse(json: unknown, sourceName = 'The pulse'): Pulse {
  const { partner: rawPartner, ...fields } = checkKind(withoutNulls(json), sourceName);
  const parsed = pulseSchema.safeParse({ ...fields, request: withoutNulls(fields.request) });
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const problem = message.replace(/^Invalid (input|option): /, '');
    throw fileError(sourceName, path.join('.'), `${problem}. Mend it, or design or import the pulse again.`);
  }
  const { hardPulses, report } = parsed.data;
  const request = completed(parsed.data.request, parsed.data);
  const partner = rawPartner ? parsePulse({ ...rawPartner, partner: null }, `${sourceName}'s partner`) : undefined;
  const id = pulseId({ ...parsed.data, request });
  const pulse = { ...parsed.data, id, request, ...(partner && { partner }) };

  if (id === parsed.data.id && (parsed.data.waveform ?? hardPulses)) {
    const stored = figuresSchema.safeParse(report).data;
    if (stored) return { ...pulse, report: { ...report, ...stored } };
    const first = firstFiguresSchema.safeParse(report).data as Figures | undefined;
    if (first && !('thicknessMm' in report)) return withCurrentFigures({ ...pulse, report: { ...report, ...first } });
  }
  const waveform = parsed.data.waveform && withTrueTiming(request, parsed.data.waveform);
  const figures = waveform
    ? measureWaveform(request, waveform, partner)
    : hardPulses && measureHardPulses(request, hardPulses, partner);
  if (!figures) throw fileError(sourceName, null, 'it has neither a waveform nor hard pulses. Design it again.');
  const edited = id !== (parsed.data.id ?? id);
  const notes = [...report.notes, ...(edited ? ['The file was edited, so its figures were simulated again.'] : [])];
  const status = statusAfter(report.status, figures, edited);
  return {
    ...pulse,
    ...(waveform && { waveform }),
    report: { ...report, ...figures, status, notes, ...(edited && { optimalityGap: null }) },
  };
}

export function readPulseFile(file: NamedBytes): Pulse {
  return parsePulse(parseJson(file), file.name);
}
