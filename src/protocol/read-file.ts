// A protocol as JSON. Each pulse is either held whole or named by the path of its pulse file.
import { z } from 'zod';
import { stemOf } from '../formats/file-names.ts';
import type { NamedBytes } from '../formats/format.ts';
import { parseJson, withoutQuotes } from '../formats/json.ts';
import { parsePulse, readPulseFile } from '../formats/parse-pulse.ts';
import { InputError } from '../solver/model/errors.ts';
import type { Pulse } from '../solver/model/pulse.ts';
import { leadSchema, MAX_PREPARATIONS, PROTOCOL_VERSION, spinEchoOf, timingOf, timingSchema } from './protocol.ts';
import type { Protocol } from './protocol.ts';

/** Gives the pulse that a protocol names by its path. */
export type PulseReader = (path: string) => Pulse;

const PULSE = 'expected the path of a pulse file, or a whole pulse';
const pulseOrPath = z.union([z.string().min(1, PULSE), z.looseObject({})], PULSE);

const fileSchema = z.strictObject({
  protocolVersion: z.literal(PROTOCOL_VERSION).optional(),
  name: z.string().trim().max(200).optional(),
  preparations: z
    .array(z.strictObject({ pulse: pulseOrPath, leadMs: leadSchema }))
    .max(MAX_PREPARATIONS, `expected at most ${MAX_PREPARATIONS}`)
    .default([]),
  excitation: pulseOrPath,
  refocusing: pulseOrPath.optional(),
  ...timingSchema.shape,
});

const noPaths: PulseReader = (path) => {
  throw new InputError(
    `The protocol names the pulse file ${path}, which was not given. Choose it together with the protocol.`,
  );
};

function refusalOf(sourceName: string, [first, ...others]: z.core.$ZodIssue[]): InputError {
  // A misspelt field is also a missing one, and its spelling is the cause.
  const issue = [first, ...others].find(({ code }) => code === 'unrecognized_keys') ?? first;
  const field = issue.path.join('.');
  if (issue.code !== 'unrecognized_keys')
    return new InputError(`${sourceName}, ${field}: ${issue.message}.`, { field });
  const known = field ? ['pulse', 'leadMs'] : Object.keys(fileSchema.shape);
  return new InputError(`${sourceName}: there is no field "${issue.keys[0]}". The fields are ${known.join(', ')}.`);
}

function pairFrom(json: object, sourceName: string): Protocol {
  const pulse = parsePulse(json, sourceName);
  if (pulse.partner) return spinEchoOf(pulse.name ?? stemOf(sourceName), pulse, pulse.partner);
  throw new InputError(`${sourceName} is one pulse, not a protocol. Name it as a protocol's excitation or refocusing.`);
}

/** Checks a protocol from outside. The pulse file of a matched pair stands for its spin echo. */
export function parseProtocol(json: unknown, sourceName = 'The protocol', readPulse = noPaths): Protocol {
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    throw new InputError(`${sourceName} is not a protocol. That is a JSON object with an excitation and its timing.`);
  if ('formatVersion' in json) return pairFrom(json, sourceName);
  if ('protocolVersion' in json && Number(json.protocolVersion) > PROTOCOL_VERSION) {
    const problem = `it has protocol version ${json.protocolVersion}, and this release reads up to ${PROTOCOL_VERSION}`;
    throw new InputError(`${sourceName}: ${problem}. Update SLfRank Studio to open it.`);
  }
  const fields = Object.entries(json)
    .filter(([, value]) => value !== null)
    .map(([key, value]) => [key, key in timingSchema.shape ? withoutQuotes(value) : value]);
  const parsed = fileSchema.safeParse(Object.fromEntries(fields));
  if (!parsed.success) throw refusalOf(sourceName, parsed.error.issues);

  const { data } = parsed;
  const pulseOf = (given: string | object, role: string): Pulse =>
    typeof given === 'string' ? readPulse(given) : parsePulse(given, `${sourceName}'s ${role}`);
  const excitation = pulseOf(data.excitation, 'excitation');
  const refocusing = data.refocusing ? pulseOf(data.refocusing, 'refocusing pulse') : excitation.partner;
  if (!refocusing) {
    const advice = 'Only the excitation of a matched pair brings its own';
    throw new InputError(`${sourceName}, refocusing: ${PULSE}. ${advice}.`, { field: 'refocusing' });
  }
  const preparations = data.preparations.map(({ pulse, leadMs }) => ({ pulse: pulseOf(pulse, 'preparation'), leadMs }));
  return { name: data.name || stemOf(sourceName), preparations, excitation, refocusing, ...timingOf(data) };
}

export function readProtocolFile(file: NamedBytes, readPulse?: PulseReader): Protocol {
  return parseProtocol(parseJson(file), file.name, readPulse);
}

/** A protocol among files that were chosen together. It finds its pulse files by their names alone. */
export function readProtocolFiles(files: NamedBytes[]): Protocol {
  const isPulse = (file: NamedBytes): boolean => 'formatVersion' in Object(parseJson(file));
  const protocols = files.filter((file) => !isPulse(file));
  if (protocols.length > 1 || (protocols.length === 0 && files.length > 1))
    throw new InputError('Choose one protocol file, together with any pulse files that it names.');
  return readProtocolFile(protocols.at(0) ?? files[0], (path) => {
    const file = files.find(({ name }) => name === path.split(/[\\/]/).at(-1));
    return file ? readPulseFile(file) : noPaths(path);
  });
}
