import { largestSize } from '../../solver/model/gradient.ts';
import { hzPerUt, significant, toDegrees } from '../../solver/model/units.ts';
import { InputError } from '../../solver/model/errors.ts';
import { complexFrom } from '../../solver/numerics/complex.ts';
import type { Entry, Incoming, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { remarksThatApply } from '../remarks.ts';
import { alongSlice } from '../slice-gradient.ts';
import { findStamp } from '../stamp.ts';
import { parseNumber } from '../text/lines.ts';
import type { Shim, StoredRf } from './event-tables.ts';
import { gradientAt } from './events.ts';
import { parseSequence, type ParsedSequence } from './parse.ts';
import { channelsOf, heldSamples, lengthInRasters, withoutPadding } from './read-rf.ts';

const LISTED_WEIGHTS = 16;

const inWords = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** One transmit channel's shapes, with its shim. Until the user chooses, the strongest stands in. */
function chooseChannel(
  event: StoredRf,
  shims: Shim[] | undefined,
  asked: number | undefined,
): { shapes: StoredRf; shim: Shim } & Pick<Incoming, 'doubt' | 'warnings'> {
  const parts = channelsOf(event);
  const channels = Array.from({ length: Math.max(parts.length, shims?.length ?? 1) }, (_, k) => {
    const [shapes, shim] = [parts[k] ?? parts[0], shims?.[k] ?? { weight: 1, phaseRad: 0 }];
    return { shapes, shim, weight: Math.abs(shim.weight) * (parts.length > 1 ? largestSize(shapes.magnitude) : 1) };
  });
  if (channels.length === 1) return { ...channels[0], warnings: [] };
  const weights = channels.slice(0, LISTED_WEIGHTS).map(({ weight }) => String(significant(weight)));
  const found = `It has ${channels.length} transmit channels, weighted ${inWords([...weights, ...(channels.length > LISTED_WEIGHTS ? ['so on'] : [])])}.`;
  if (asked === undefined) {
    const strongest = channels.reduce((best, each) => (each.weight > best.weight ? each : best));
    return { ...strongest, doubt: { option: 'channel', reason: found }, warnings: [] };
  }
  if (!channels[asked - 1]) throw new InputError(`${found} There is no channel ${asked}.`, { field: 'channel' });
  const alone = `Channel ${asked} is simulated alone: what spins get from all of them depends on the coil's B1 maps.`;
  return { ...channels[asked - 1], warnings: [`${found} ${alone}`] };
}

function otherOffsets(event: StoredRf, alike: StoredRf[]): string[] {
  const offsets = [...new Set(alike.map(({ frequencyHz }) => frequencyHz))].sort((p, q) => p - q);
  if (offsets.length < 2) return [];
  const played = `The sequence plays it at ${offsets.length} offsets, from ${offsets[0]} to ${offsets.at(-1)} Hz`;
  return [`${played}. This is the one at ${event.frequencyHz} Hz; set the carrier (--carrier-hz) for another.`];
}

function decode(parsed: ParsedSequence, event: StoredRf, alike: StoredRf[], options: ImportOptions): Incoming {
  const { version, rasters, blocks, comments, definitions } = parsed.sequence;
  const { frequencyPpm = 0, phasePpm = 0, use, long } = event;
  const stamp = findStamp(comments.join('\n'));
  const fieldT = options.fieldT ?? (parseNumber(definitions.B0 ?? '') || 0);
  const larmorMhz = fieldT * hzPerUt(options.nucleus ?? stamp?.nucleus ?? '1H');

  const played = blocks.filter((each) => each.rf === event);
  const [block] = played;
  const shimSets = new Set(played.map((each) => parsed.shims.get(each)));
  const {
    shapes: stored,
    shim,
    doubt,
    warnings,
  } = chooseChannel(event, parsed.shims.get(block) ?? event.shims, options.channel);
  const { shapes, lead } = version < '1.4' ? withoutPadding(stored) : { shapes: stored, lead: 0 };
  const leadUs = lead * rasters.rfUs;
  const { rf, step } = heldSamples(shapes);
  const dwellUs = step * rasters.rfUs;
  const axes = [block?.gx, block?.gy, block?.gz].map((gradient) => {
    const at = gradientAt(gradient, rasters.gradientUs);
    return rf.re.map((_, j) => at(event.delayUs + leadUs + (j + 0.5) * dwellUs));
  });
  const slice = alongSlice(axes);
  const gradientSets = new Set(
    played.slice(0, 1000).map(({ gx, gy, gz }) => [gx, gy, gz].map((each) => each?.amplitudeHzPerM).join()),
  );
  const silentUs = ((long?.rasters ?? lengthInRasters(stored)) - lengthInRasters(shapes)) * rasters.rfUs;
  return {
    rf: complexFrom(rf.re, rf.im, shim.weight),
    dwellUs,
    scale: { factor: 1, unit: 'hz' },
    gradient: { values: slice.values, unit: 'hz-per-m' },
    carrier: {
      hz: event.frequencyHz + frequencyPpm * larmorMhz,
      phaseDeg: toDegrees(event.phaseRad + shim.phaseRad + phasePpm * larmorMhz) + 360e-6 * event.frequencyHz * leadUs,
    },
    type: use === 'preparation' || use === 'other' || use === 'undefined' ? undefined : use,
    stamp,
    doubt,
    warnings: [
      ...parsed.warnings,
      ...warnings,
      ...slice.warnings,
      ...(options.carrierHz === undefined ? otherOffsets(event, alike) : []),
      ...remarksThatApply([
        [
          frequencyPpm && !fieldT,
          `Its offset of ${frequencyPpm} ppm was left out. Give the field strength (--field-t) to include it.`,
        ],
        [shimSets.size > 1, 'The sequence plays it with different RF shims. This is its first block.'],
        [gradientSets.size > 1, 'The sequence plays it under different gradients. This is its first block.'],
        [silentUs > 0, `The ${significant(silentUs)} µs of silence around it were left out.`],
      ]),
    ],
  };
}

/** Events that differ only in delay, phase or frequency are one pulse. Each group is by id, the nearest to resonance first. */
function distinctPulses(events: Map<number, StoredRf>): [id: number, event: StoredRf][][] {
  const shapeIds = new Map<unknown, number>();
  const groups = new Map<string, [number, StoredRf][]>();
  for (const [id, event] of events) {
    const shapes = [event.magnitude, event.phaseCycles, event.times];
    for (const shape of shapes) if (!shapeIds.has(shape)) shapeIds.set(shape, shapeIds.size);
    const key = [
      event.amplitudeHz,
      event.frequencyPpm,
      JSON.stringify(event.shims),
      ...shapes.map((shape) => shapeIds.get(shape)),
    ].join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push([id, event]);
  }
  return Array.from(groups.values(), (group) =>
    group.sort(([, p], [, q]) => Math.abs(p.frequencyHz) - Math.abs(q.frequencyHz)),
  );
}

export function readPulseq(file: NamedBytes, _: NamedBytes[], options: ImportOptions): Entry[] {
  const parsed = parseSequence(file);
  const entries = distinctPulses(parsed.rfEvents).flatMap((group) =>
    group
      // Any event may be asked for by its id.
      .filter(([id, { amplitudeHz }], k) => (k === 0 && amplitudeHz !== 0) || id === Number(options.pulse))
      .map(([id, event]): Entry => {
        const facts = [
          `${significant((lengthInRasters(channelsOf(event)[0]) * parsed.sequence.rasters.rfUs) / 1000, 6)} ms`,
          `peak ${significant(event.amplitudeHz, 6)} Hz`,
          ...(event.frequencyHz ? [`offset ${event.frequencyHz} Hz`] : []),
          ...(event.frequencyPpm ? [`offset ${event.frequencyPpm} ppm`] : []),
          ...(event.use === 'undefined' ? [] : [event.use]),
        ];
        const alike = group.map(([, each]) => each);
        return {
          key: String(id),
          label: `RF ${id} (${facts.join(', ')})`,
          decode: () => decode(parsed, event, alike, options),
        };
      }),
  );
  if (entries.length > 0) return entries.sort((p, q) => Number(p.key) - Number(q.key));
  throw fileError(file.name, '[RF]', 'the sequence holds no RF pulse. If it should, the file is cut short.');
}
