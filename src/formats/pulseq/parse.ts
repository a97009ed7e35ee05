import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { NamedBytes } from '../format.ts';
import { checkFileSize, fileError } from '../limits.ts';
import { decodeText } from '../text/decode.ts';
import { parseNumber, quoted } from '../text/lines.ts';
import { EventTables, type Shim, type StoredRf } from './event-tables.ts';
import { gradientCorners, rfLength } from './events.ts';
import { splitSections, type Sections } from './sections.ts';
import { RASTER_KEYS, type Block, type Rasters, type Sequence } from './sequence.ts';

/** Fixed before version 1.4, which began to declare them. */
const EARLY_RASTERS: Rasters = { gradientUs: 10, rfUs: 1, adcUs: 0.1, blockUs: 10 };
const KNOWN_EXTENSIONS = ['LABELSET', 'LABELINC', 'TRIGGERS', 'DELAYS', 'RF_SHIMS', 'ROTATIONS'];

export interface ParsedSequence {
  sequence: Sequence;
  /** By their ids in the file. Blocks hold the same objects. */
  rfEvents: Map<number, StoredRf>;
  /** Of the blocks that share their RF among transmit channels. */
  shims: Map<Block, Shim[]>;
  warnings: string[];
}

function keyValues({ tables }: Sections, title: string): Map<string, string> {
  return new Map(tables.get(title)?.map(({ cells }) => [cells[0].toLowerCase(), cells.slice(1).join(' ')]));
}

function minorVersion(fileName: string, sections: Sections): number {
  const { major, minor } = Object.fromEntries(keyValues(sections, 'VERSION'));
  if (major === '1' && /^[2-5]$/.test(minor)) return Number(minor);
  const found = major && minor ? `version ${quoted(`${major}.${minor}`)}` : 'no version';
  throw fileError(fileName, '[VERSION]', `${found}; Pulseq 1.2 to 1.5 can be read. Write it again as 1.4 or 1.5.`);
}

function rastersOf(fileName: string, definitions: Map<string, string>, minor: number): Rasters {
  const rasters = { ...EARLY_RASTERS };
  for (const [raster, key] of Object.entries(RASTER_KEYS)) {
    const text = definitions.get(key.toLowerCase());
    if (text === undefined && minor < 4) continue;
    const seconds = parseNumber(text ?? '');
    if (!(seconds >= 1e-10 && seconds <= 0.1)) {
      throw fileError(fileName, '[DEFINITIONS]', `${key} is missing or not a raster time. Give it in seconds.`);
    }
    rasters[raster as keyof Rasters] = Number((1e6 * seconds).toPrecision(9));
  }
  return rasters;
}

/** Before version 1.4, a block lasts as long as its longest event. */
function longestEventUs({ rf, gx, gy, gz, adc }: Block & { rf?: StoredRf }, rasters: Rasters): number {
  const gradientEnds = [gx, gy, gz].map((gradient) => {
    if (gradient?.kind !== 'shaped') return gradient ? gradientCorners(gradient, 0).timesUs[3] : 0;
    return gradient.delayUs + gradient.shape.length * rasters.gradientUs;
  });
  const rfEnd = rf ? rf.delayUs + (rf.long?.rasters ?? rfLength(rf)) * rasters.rfUs : 0;
  return Math.max(rfEnd, adc ? adc.delayUs + adc.samples * adc.dwellUs : 0, ...gradientEnds);
}

function signatureWarnings(text: string, sections: Sections): string[] {
  const { type, hash } = Object.fromEntries(keyValues(sections, 'SIGNATURE'));
  if (type !== 'md5') return [];
  const signed = text.slice(0, text.lastIndexOf('\n[SIGNATURE]'));
  const hashOf = (body: string): string => bytesToHex(md5(new TextEncoder().encode(body)));
  // JEMRIS signs the line end before the section too.
  const intact = [signed, signed.replaceAll('\n', '\r\n'), `${signed}\n`].some((body) => hashOf(body) === hash);
  return intact ? [] : ["The file's signature does not match: it was edited after it was written."];
}

/** Reads Pulseq 1.2 to 1.5. Triggers, soft delays, rotations and the ADC's phase shapes are passed over. */
export function parseSequence(file: NamedBytes): ParsedSequence {
  checkFileSize(file);
  const text = decodeText(file.bytes);
  const sections = splitSections(file.name, text);
  const minor = minorVersion(file.name, sections);
  const settings = keyValues(sections, 'DEFINITIONS');
  const rasters = rastersOf(file.name, settings, minor);
  const unknown = settings
    .get('requiredextensions')
    ?.split(' ')
    .find((name) => name && !KNOWN_EXTENSIONS.includes(name));
  if (unknown) {
    const problem = `the file needs the extension ${quoted(unknown)}, which is not supported`;
    throw fileError(file.name, '[DEFINITIONS]', `${problem}. Write the sequence without it.`);
  }

  const events = new EventTables(file.name, sections, minor);
  const shims = new Map<Block, Shim[]>();
  const blocks = events.rows('BLOCKS', minor < 3 ? 7 : 8).map(({ values, place }) => {
    const [, length, rf, gx, gy, gz, adc, extension = 0] = values;
    const attached = events.extensions(extension, place);
    const block: Block = {
      durationUs: length * rasters.blockUs,
      rf: events.find(events.rf, rf, 'RF event', place),
      gx: events.find(events.gradients, gx, 'gradient', place),
      gy: events.find(events.gradients, gy, 'gradient', place),
      gz: events.find(events.gradients, gz, 'gradient', place),
      adc: events.find(events.adcs, adc, 'ADC event', place),
      labels: attached.labels,
    };
    if (attached.shims) shims.set(block, attached.shims);
    if (minor >= 4) return block;
    const delayUs = events.find(events.delaysUs, length, 'delay', place) ?? 0;
    return Object.assign(block, { durationUs: Math.max(delayUs, longestEventUs(block, rasters)) });
  });

  const derived = [...Object.values(RASTER_KEYS), 'TotalDuration'];
  const others = (sections.tables.get('DEFINITIONS') ?? []).filter(({ cells }) => !derived.includes(cells[0]));
  const definitions = Object.fromEntries(others.map(({ cells }) => [cells[0], cells.slice(1).join(' ')]));
  return {
    sequence: { version: `1.${minor}`, rasters, definitions, comments: sections.comments, blocks },
    rfEvents: events.rf,
    shims,
    warnings: signatureWarnings(text, sections),
  };
}
