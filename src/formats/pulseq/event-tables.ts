import { checkSampleCount, fileError } from '../limits.ts';
import { MAX_FILE_VALUES } from '../numeric-array.ts';
import { parseNumber, quoted } from '../text/lines.ts';
import type { Row, Sections } from './sections.ts';
import { RF_USES, type Adc, type Gradient, type Label, type RfEvent } from './sequence.ts';
import { decompressShape } from './shapes.ts';

const MAX_BLOCK_EXTENSIONS = 64;

/** The columns after the id, as they stand up to version 1.3, in 1.4 and in 1.5. */
const COLUMNS = {
  RF: [
    'amplitude magnitude phaseShape delay frequency phase',
    'amplitude magnitude phaseShape times delay frequency phase',
    'amplitude magnitude phaseShape times centre delay frequencyPpm phasePpm frequency phase',
  ],
  GRADIENTS: ['amplitude shape delay', 'amplitude shape times delay', 'amplitude first last shape times delay'],
  ADC: [
    'samples dwell delay frequency phase',
    'samples dwell delay frequency phase',
    'samples dwell delay frequencyPpm phasePpm frequency phase phaseShape',
  ],
};

/** The numbered events and shapes of a `.seq` file. */
export class EventTables {
  readonly rf = new Map<number, RfEvent>();
  readonly gradients = new Map<number, Gradient>();
  readonly adcs = new Map<number, Adc>();
  readonly delaysUs = new Map<number, number>();
  private readonly links = new Map<number, { label?: Label; next: number }>();
  private readonly shapes = new Map<number, Float64Array>();
  private readonly fileName: string;
  private readonly sections: Sections;
  private readonly minor: number;
  private valuesLeft = 2 * MAX_FILE_VALUES;

  constructor(fileName: string, sections: Sections, minor: number) {
    this.fileName = fileName;
    this.sections = sections;
    this.minor = minor;
    this.readRf();
    this.readGradients();
    for (const { id, at } of this.records('ADC')) {
      const timing = { samples: at.samples, dwellUs: at.dwell / 1000, delayUs: at.delay };
      this.adcs.set(id, { ...timing, frequencyHz: at.frequency, phaseRad: at.phase });
    }
    for (const { values } of this.rows('DELAYS', 2)) this.delaysUs.set(values[0], values[1]);
    this.readLinks();
  }

  /** A table's rows, each of `count` numbers and then `words` words. */
  rows(title: string, count: number, words = 0): (Row & { values: number[] })[] {
    return (this.sections.tables.get(title) ?? []).map(({ cells, place }) => {
      const values = cells.slice(0, count).map((cell) => parseNumber(cell));
      if (cells.length === count + words && !values.some(Number.isNaN)) return { cells, place, values };
      const expected = `[${title}] of Pulseq 1.${this.minor} has ${count + words} fields`;
      throw fileError(this.fileName, place, `${expected}, but this row is ${quoted(cells.join(' '))}. Mend that line.`);
    });
  }

  /** An id of 0 means none. */
  find<Item>(items: Map<number, Item>, id: number, what: string, place: string): Item | undefined {
    if (id === 0 || items.has(id)) return id === 0 ? undefined : items.get(id);
    throw fileError(this.fileName, place, `${what} ${id} is not in the file. It may be cut short; copy it again.`);
  }

  labels(first: number, place: string): Label[] | undefined {
    const labels: Label[] = [];
    let link = this.find(this.links, first, 'extension', place);
    for (let count = 0; link; count++) {
      if (count > MAX_BLOCK_EXTENSIONS) throw fileError(this.fileName, place, 'its extensions never end. Mend them.');
      if (link.label) labels.push(link.label);
      link = this.find(this.links, link.next, 'extension', place);
    }
    return labels.length > 0 ? labels : undefined;
  }

  private records(title: keyof typeof COLUMNS, words = 0): (Row & { id: number; at: Record<string, number> })[] {
    const names = COLUMNS[title][Math.max(0, this.minor - 3)].split(' ');
    return this.rows(title, names.length + 1, words).map(({ values, ...row }) => ({
      ...row,
      id: values[0],
      at: Object.fromEntries(names.map((name, j) => [name, values[j + 1]])),
    }));
  }

  private shape(id: number, place: string, length?: number): Float64Array {
    const stored = this.find(this.sections.shapes, id, 'shape', place);
    if (!stored) throw fileError(this.fileName, place, 'the event names no shape. Mend that line.');
    const { count, values } = stored;
    let samples = this.shapes.get(id);
    if (!samples && count > 0) {
      this.spend(count, stored.place);
      const plain = values.length === count;
      if (!plain || this.minor < 4) samples = decompressShape(values, count);
      if (plain) samples ??= Float64Array.from(values);
    }
    if (!samples) {
      const problem = `shape ${id} does not hold the samples that num_samples promises`;
      throw fileError(this.fileName, stored.place, `${problem}. The file may be cut short; copy it again.`);
    }
    if (count !== (length ?? count)) throw fileError(this.fileName, place, 'its shapes differ in length. Mend them.');
    this.shapes.set(id, samples);
    return samples;
  }

  private spend(count: number, place: string): void {
    checkSampleCount(this.fileName, place, count);
    this.valuesLeft -= count;
    if (this.valuesLeft < 0) throw fileError(this.fileName, place, 'too many shapes. Save a shorter sequence.');
  }

  private readRf(): void {
    for (const { id, at, cells, place } of this.records('RF', this.minor >= 5 ? 1 : 0)) {
      const magnitude = this.shape(at.magnitude, place);
      const times = at.times ? this.shape(at.times, place, magnitude.length) : undefined;
      if (times) checkSampleCount(this.fileName, place, times[times.length - 1]);
      if (!at.phaseShape) this.spend(magnitude.length, place);
      this.rf.set(id, {
        amplitudeHz: at.amplitude,
        magnitude,
        phaseCycles: at.phaseShape ? this.shape(at.phaseShape, place, magnitude.length) : magnitude.map(() => 0),
        times,
        delayUs: at.delay,
        centreUs: at.centre,
        frequencyHz: at.frequency,
        frequencyPpm: at.frequencyPpm,
        phaseRad: at.phase,
        use: RF_USES.find((use) => use[0] === cells[cells.length - 1].toLowerCase()) ?? 'undefined',
      });
    }
  }

  private readGradients(): void {
    for (const { values } of this.rows('TRAP', 6)) {
      const [id, amplitudeHzPerM, riseUs, flatUs, fallUs, delayUs] = values;
      this.gradients.set(id, { kind: 'trapezoid', amplitudeHzPerM, riseUs, flatUs, fallUs, delayUs });
    }
    for (const { id, at, place } of this.records('GRADIENTS')) {
      const shape = this.shape(at.shape, place);
      let times = at.times > 0 ? this.shape(at.times, place, shape.length) : undefined;
      if (at.times === -1) {
        this.spend(shape.length, place);
        times = shape.map((_, j) => (j + 1) / 2);
      }
      const edges = { firstHzPerM: at.first, lastHzPerM: at.last };
      this.gradients.set(id, {
        kind: 'shaped',
        amplitudeHzPerM: at.amplitude,
        shape,
        times,
        ...edges,
        delayUs: at.delay,
      });
    }
  }

  private readLinks(): void {
    const labels = new Map<string, Label>();
    for (const title of this.sections.tables.keys()) {
      const [, kind, type] = /^EXTENSION LABEL(SET|INC) (\d+)$/.exec(title) ?? [];
      for (const { values, cells } of kind ? this.rows(title, 2, 1) : []) {
        labels.set(`${type} ${values[0]}`, {
          name: cells[2],
          value: values[1],
          ...(kind === 'INC' && { increment: true }),
        });
      }
    }
    for (const { values } of this.rows('EXTENSIONS', 4)) {
      this.links.set(values[0], { label: labels.get(`${values[1]} ${values[2]}`), next: values[3] });
    }
  }
}
