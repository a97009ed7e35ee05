// A flag for every field of a request.
import { InvalidArgumentError, Option } from 'commander';
import { existsSync } from 'node:fs';
import { FIELDS, type Field } from '../../solver/model/request/fields.ts';
import { parseRequest } from '../../solver/model/request/resolve.ts';
import type { RequestInput } from '../../solver/model/request/schema.ts';
import { readRequest } from './files.ts';
import { flagOf, isNumber, parseNumber } from './options.ts';

interface Structure {
  /** The keys of values given without one; null for a plain list. */
  order: string[] | null;
  usage: string;
}

const ROWS: Structure = {
  order: ['fromHz', 'toHz', 'flipDeg', 'ripple', 'phaseDeg'],
  usage:
    'Once for each band: FROM_HZ,TO_HZ,FLIP_DEG and, if wanted, ripple and phase; or fromPpm=-4,toPpm=-3,flipDeg=0.',
};

const STRUCTURES: Record<string, Structure> = {
  bands: {
    order: ['count', 'separationMm', 'phases'],
    usage: 'COUNT,SEPARATION_MM[,PHASES], where PHASES is equal, lowest-peak, amplitude-only or phasesDeg=0/90/0.',
  },
  profile: ROWS,
  spectrum: ROWS,
  nerveModel: { order: ['chronaxieUs', 'rheobaseTPerS', 'alphaM'], usage: 'CHRONAXIE_US,RHEOBASE_T_PER_S,ALPHA_M.' },
  initialMagnetization: { order: null, usage: 'X,Y,Z.' },
  b1Range: { order: ['min', 'max'], usage: 'MIN,MAX, such as 0.85,1.15.' },
  refocusedBy: { order: ['type'], usage: 'A request or pulse file, or type=refocusing,phase=free,timeBandwidth=4.' },
};

function parseValue(text: string, key?: string): unknown {
  if (key === 'phasesDeg') return text.split('/').map(parseNumber);
  if (text === 'true' || text === 'false') return text === 'true';
  return isNumber(text) ? parseNumber(text) : text;
}

/** JSON, a file of it, or values between commas, each with or without its `key=`. */
function parseStructure(text: string, { order, usage }: Structure): unknown {
  if (/^\s*[[{]/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      throw new InvalidArgumentError(`That is not JSON; the shell may have removed its quotes. Simpler: ${usage}`);
    }
  }
  if (/\.json$/i.test(text) || existsSync(text)) return readRequest(text);
  const parts = text.split(',').map((part) => part.trim());
  if (!order) return parts.map(parseNumber);
  return Object.fromEntries(
    parts.map((part, position) => {
      const [, key = order[position], value] = /^(?:(\w+)\s*=\s*)?(.*)$/s.exec(part) ?? [];
      if (!key) throw new InvalidArgumentError(`It has too many values. ${usage}`);
      return [key, parseValue(value, key)];
    }),
  );
}

function optionFor(key: string, { kind, unit, help, options = [] }: Field): Option {
  const flag = key === 'timeBandwidth' ? `--tbw, ${flagOf(key)}` : flagOf(key);
  if (kind === 'boolean') return new Option(flag, help);
  if (kind === 'choice') return new Option(`${flag} <name>`, `${help} One of: ${options.join(', ')}.`);
  if (kind === 'structure') {
    const structure = STRUCTURES[key];
    return new Option(`${flag} <values>`, `${help} ${structure.usage}`).argParser((text, earlier: unknown) => {
      const value = parseStructure(text, structure);
      return structure === ROWS ? [earlier ?? [], value].flat() : value;
    });
  }
  return new Option(`${flag} <${unit === '°' ? 'degrees' : (unit ?? 'number')}>`, help).argParser(parseNumber);
}

/** Commander files each value under its field's name. The values are checked later, with the request. */
export function requestOptions(): Option[] {
  return Object.entries(FIELDS).map(([key, field]) => optionFor(key, field).helpGroup('Request fields:'));
}

/** A request file's JSON with the flags laid over it. Choices may be in any letter case. */
export function mergeRequest(json: unknown, flags: object): RequestInput {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return parseRequest(json);
  const merged: Record<string, unknown> = { ...json, ...flags };
  for (const [key, { options }] of Object.entries(FIELDS)) {
    const choice = options?.find((name) => name.toLowerCase() === String(merged[key]).trim().toLowerCase());
    if (choice) merged[key] = choice;
  }
  return parseRequest(merged);
}
