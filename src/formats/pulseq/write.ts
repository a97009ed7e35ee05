import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { sumOf } from '../polar.ts';
import { isMultiple } from '../trapezoid.ts';
import { RASTER_KEYS, type Adc, type Gradient, type Label, type Rasters } from './sequence.ts';
import type { RfEvent, Sequence } from './sequence.ts';
import { compressShape } from './shapes.ts';

const row = (...cells: (number | string)[]): string =>
  cells.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(9)) : cell)).join(' ');

/** Keeps a user's text on its own line, in ASCII. */
const printable = (text: string): string => text.replace(/[^ -~]+/g, ' ').trim();

/** Numbers distinct rows from 1. */
class Library {
  readonly ids = new Map<string, number>();

  add(text: string): number {
    if (!this.ids.has(text)) this.ids.set(text, this.ids.size + 1);
    return this.ids.get(text) ?? 0;
  }

  rows(): string[] {
    return Array.from(this.ids, ([text, id]) => `${id} ${text}`);
  }
}

class EventLibraries {
  readonly rf = new Library();
  readonly adc = new Library();
  /** Trapezoids and shaped gradients share one range of ids, so each row here starts with its kind. */
  readonly gradients = new Library();
  readonly links = new Library();
  readonly labels = { LABELSET: new Library(), LABELINC: new Library() };
  readonly shapes = new Library();
  private readonly shapeIds = new Map<Float64Array, number>();
  private readonly modern: boolean;

  constructor(version: string) {
    this.modern = version === '1.5';
  }

  private since15<Cell>(...cells: Cell[]): Cell[] {
    return this.modern ? cells : [];
  }

  private shape(samples: Float64Array | undefined): number {
    if (!samples) return 0;
    const text = (): string =>
      [`num_samples ${samples.length}`, ...compressShape(samples).map((v) => row(v))].join('\n');
    const id = this.shapeIds.get(samples) ?? this.shapes.add(text());
    this.shapeIds.set(samples, id);
    return id;
  }

  addRf(event: RfEvent | undefined, rasterUs: number): number {
    if (!event) return 0;
    const { magnitude, centreUs = (magnitude.length * rasterUs) / 2, frequencyPpm = 0 } = event;
    const shapes = [magnitude, event.phaseCycles, event.times].map((shape) => this.shape(shape));
    const timing = [...this.since15(centreUs), event.delayUs, ...this.since15(frequencyPpm, 0)];
    const offsets = [event.frequencyHz, event.phaseRad];
    return this.rf.add(row(event.amplitudeHz, ...shapes, ...timing, ...offsets, ...this.since15(event.use[0])));
  }

  addGradient(event: Gradient | undefined): number {
    if (!event) return 0;
    const cells =
      event.kind === 'trapezoid'
        ? [event.riseUs, event.flatUs, event.fallUs]
        : [
            ...this.since15(event.firstHzPerM ?? 0, event.lastHzPerM ?? 0),
            this.shape(event.shape),
            this.shape(event.times),
          ];
    return this.gradients.add(row(event.kind, event.amplitudeHzPerM, ...cells, event.delayUs));
  }

  gradientRows(kind: Gradient['kind']): string[] {
    return this.gradients.rows().flatMap((text) => (text.includes(kind) ? text.replace(` ${kind}`, '') : []));
  }

  addAdc(event: Adc | undefined): number {
    if (!event) return 0;
    const offsets = [...this.since15(0, 0), event.frequencyHz, event.phaseRad, ...this.since15(0)];
    return this.adc.add(row(event.samples, 1000 * event.dwellUs, event.delayUs, ...offsets));
  }

  /** A block's labels are a linked list, in which each row names the next. */
  addLabels(labels: Label[] = []): number {
    return labels.reduceRight((next, { name, value, increment }) => {
      const reference = this.labels[increment ? 'LABELINC' : 'LABELSET'].add(row(value, name));
      return this.links.add(row(increment ? 2 : 1, reference, next));
    }, 0);
  }
}

function definitionRows({ rasters, definitions, blocks }: Sequence): string[] {
  return [
    ...Object.entries(RASTER_KEYS).map(([raster, key]) => row(key, rasters[raster as keyof Rasters] / 1e6)),
    ...Object.entries(definitions).map(([key, value]) => row(key, printable(value))),
    row('TotalDuration', sumOf(blocks.map((block) => block.durationUs)) / 1e6),
  ].sort();
}

/** A signed `.seq` file of version 1.4 or 1.5. */
export function writeSequence(sequence: Sequence): Uint8Array {
  const { version, rasters } = sequence;
  if (version !== '1.4' && version !== '1.5') throw new Error(`Pulseq ${version} cannot be written.`);
  const events = new EventLibraries(version);
  const blocks = sequence.blocks.map(({ durationUs, rf, gx, gy, gz, adc, labels }, j) => {
    if (!isMultiple(durationUs, rasters.blockUs)) throw new Error(`Block ${j + 1} is off the block raster.`);
    const gradients = [gx, gy, gz].map((gradient) => events.addGradient(gradient));
    const ids = [events.addRf(rf, rasters.rfUs), ...gradients, events.addAdc(adc), events.addLabels(labels)];
    return row(j + 1, Math.round(durationUs / rasters.blockUs), ...ids);
  });
  const sections: [title: string, rows: string[]][] = [
    [
      '# Pulseq sequence file',
      ['Created by SLfRank Studio', ...sequence.comments].map((text) => `# ${printable(text)}`),
    ],
    ['[VERSION]', ['major 1', `minor ${version.slice(2)}`, `revision ${version === '1.4' ? 2 : 0}`]],
    ['[DEFINITIONS]', definitionRows(sequence)],
    ['[BLOCKS]', blocks],
    ['[RF]', events.rf.rows()],
    ['[GRADIENTS]', events.gradientRows('shaped')],
    ['[TRAP]', events.gradientRows('trapezoid')],
    ['[ADC]', events.adc.rows()],
    ['[EXTENSIONS]', events.links.rows()],
    ['extension LABELSET 1', events.labels.LABELSET.rows()],
    ['extension LABELINC 2', events.labels.LABELINC.rows()],
    ['[SHAPES]', Array.from(events.shapes.ids, ([text, id]) => `\nshape_id ${id}\n${text}`)],
  ];
  const body = sections.map(([title, rows]) => (rows.length > 0 ? `${title}\n${rows.join('\n')}\n\n` : '')).join('');
  const encoder = new TextEncoder();
  return encoder.encode(`${body}\n[SIGNATURE]\nType md5\nHash ${bytesToHex(md5(encoder.encode(body)))}\n`);
}
