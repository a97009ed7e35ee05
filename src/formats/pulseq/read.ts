import { hzPerUt, significant } from '../../solver/model/units.ts';
import type { Entry, Incoming, NamedBytes } from '../format.ts';
import type { ImportOptions } from '../import-options.ts';
import { fileError } from '../limits.ts';
import { alongSlice } from '../slice-gradient.ts';
import { findStamp } from '../stamp.ts';
import { gradientAt, rfLength, rfSamples } from './events.ts';
import { parseSequence, type ParsedSequence } from './parse.ts';
import type { RfEvent } from './sequence.ts';

function decode({ sequence, warnings: general }: ParsedSequence, event: RfEvent, options: ImportOptions): Incoming {
  const { rasters, blocks, comments } = sequence;
  const { frequencyPpm = 0, use } = event;
  const shiftHz = frequencyPpm * (options.fieldT ?? 0) * hzPerUt(options.nucleus ?? '1H');
  // The phase offset only turns the axis, and often changes from shot to shot.
  const rf = rfSamples({ ...event, phaseRad: 0, frequencyHz: event.frequencyHz + shiftHz }, rasters.rfUs);

  const block = blocks.find((each) => each.rf === event);
  const axes = [block?.gx, block?.gy, block?.gz].map((gradient) => {
    const at = gradientAt(gradient, rasters.gradientUs);
    return rf.re.map((_, j) => at(event.delayUs + (j + 0.5) * rasters.rfUs));
  });
  const { values, warnings } = alongSlice(axes);
  if (frequencyPpm && !options.fieldT) {
    warnings.push(`Its offset of ${frequencyPpm} ppm was left out. Give the field strength to include it.`);
  }
  return {
    rf,
    dwellUs: rasters.rfUs,
    scale: { factor: 1, unit: 'hz' },
    gradient: { values, unit: 'hz-per-m' },
    type: use === 'preparation' || use === 'other' || use === 'undefined' ? undefined : use,
    stamp: findStamp(comments.join('\n')),
    warnings: [...general, ...warnings],
  };
}

/** Events that differ only in delay, phase or frequency are one pulse, shown by the one nearest to resonance. */
function distinctPulses(events: Map<number, RfEvent>): number[] {
  const shapeIds = new Map<unknown, number>();
  const nearest = new Map<string, { id: number; offsetHz: number }>();
  for (const [id, event] of events) {
    const shapes = [event.magnitude, event.phaseCycles, event.times];
    for (const shape of shapes) if (!shapeIds.has(shape)) shapeIds.set(shape, shapeIds.size);
    const key = [event.amplitudeHz, ...shapes.map((shape) => shapeIds.get(shape))].join();
    const offsetHz = Math.abs(event.frequencyHz);
    if (event.amplitudeHz !== 0 && offsetHz < (nearest.get(key)?.offsetHz ?? Infinity))
      nearest.set(key, { id, offsetHz });
  }
  return Array.from(nearest.values(), ({ id }) => id);
}

export function readPulseq(file: NamedBytes, _: NamedBytes[], options: ImportOptions): Entry[] {
  const parsed = parseSequence(file);
  // Any event may be asked for by its id.
  const ids = new Set([...distinctPulses(parsed.rfEvents), Number(options.pulse)]);
  const entries = Array.from(parsed.rfEvents)
    .filter(([id]) => ids.has(id))
    .map(([id, event]): Entry => {
      const facts = [
        `${significant((rfLength(event) * parsed.sequence.rasters.rfUs) / 1000, 6)} ms`,
        `peak ${significant(event.amplitudeHz, 6)} Hz`,
        ...(event.frequencyHz ? [`offset ${event.frequencyHz} Hz`] : []),
        ...(event.use === 'undefined' ? [] : [event.use]),
      ];
      return { key: String(id), label: `RF ${id} (${facts.join(', ')})`, decode: () => decode(parsed, event, options) };
    });
  if (entries.length > 0) return entries;
  throw fileError(file.name, '[RF]', 'the sequence holds no RF pulse. If it should, the file is cut short.');
}
