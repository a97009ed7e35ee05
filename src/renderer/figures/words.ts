import type { Pulse, Status } from '../../solver/model/pulse.ts';
import type { Method } from '../../solver/model/request/schema.ts';
import { hasWholeGradient } from '../../solver/model/request/shape.ts';
import { significant } from '../../solver/model/units.ts';
import type { Option, Tone } from '../components/types.ts';

export const METHOD_NAMES: Record<Method | 'imported', string> = {
  slfrank: 'SLfRank',
  'slfrank-paper': 'SLfRank (paper)',
  slr: 'Classic SLR',
  'windowed-sinc': 'Windowed sinc',
  'hyperbolic-secant': 'Hyperbolic secant',
  block: 'Block',
  hsn: 'HSn',
  wurst: 'WURST',
  'half-passage': 'Half passage',
  bir4: 'BIR-4',
  'goia-wurst': 'GOIA-WURST',
  'c-foci': 'C-FOCI',
  imported: 'Imported',
};

export const STATUS_WORDS: Record<Status, { short: string; tone: Tone }> = {
  optimal: { short: 'Optimal', tone: 'good' },
  met: { short: 'Met', tone: 'good' },
  missed: { short: 'Missed', tone: 'warning' },
  infeasible: { short: 'Infeasible', tone: 'error' },
};

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** The words of a request, such as `lowest-peak`, as choices for people. */
export function optionsFrom<Value extends string>(values: readonly Value[]): Option<Value>[] {
  const names: Record<string, string | undefined> = { ...METHOD_NAMES, verse: 'VERSE' };
  return values.map((value) => ({ value, label: names[value] ?? capitalised(value.replaceAll('-', ' ')) }));
}

export function methodName({ source, request }: Pulse): string {
  if (source) return METHOD_NAMES.imported;
  const name = METHOD_NAMES[request.method];
  if (hasWholeGradient(request)) return `${name}, ${request.gradientShape} gradient`;
  return request.verse ? `${name}, VERSE` : name;
}

export function b1RangeInWords({ request: { b1Range } }: Pulse): string | undefined {
  return b1Range && `B1 from ${significant(100 * b1Range.min)} to ${significant(100 * b1Range.max)}\u00a0%`;
}

export function formatDate(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

/** A name for a pulse that has none. */
export function describe({ request, report }: Pulse): string {
  const { type, flipDeg, timeBandwidth, profile, bands } = request;
  const duration = `${significant(report.durationMs, 4)} ms`;
  if (profile && profile.length > 1) return `${capitalised(type)} of ${profile.length} bands, ${duration}`;
  const kind = (bands?.count ?? 1) > 1 ? `${bands?.count}-band ${type}` : type;
  const shape = hasWholeGradient(request) ? `${request.gradientShape} gradient` : `TBW ${significant(timeBandwidth)}`;
  return [`${significant(flipDeg)}° ${kind}`, ...(profile ? [] : [shape]), duration].join(', ');
}

export function describeWithMethod(pulse: Pulse): string {
  // The description names a designed gradient already.
  const method =
    !pulse.source && hasWholeGradient(pulse.request) ? METHOD_NAMES[pulse.request.method] : methodName(pulse);
  return `${method}, ${describe(pulse)}`;
}

export const CAUTION = 'For research use. Every figure is simulated; nothing has been tried on a scanner.';
