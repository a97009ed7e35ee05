import { checkSampleCount, fileError, MAX_FILE_SAMPLES } from '../limits.ts';
import { MAX_FILE_VALUES } from '../numeric-array.ts';
import { parseNumber, quoted } from '../text/lines.ts';
import { readLongShapes } from './read-long-shapes.ts';
import type { Row, Sections, StoredShape } from './sections.ts';
import { RF_USES, type Adc, type Gradient, type Label, type RfEvent } from './sequence.ts';
import { decompressShape } from './shapes.ts';

const MAX_BLOCK_EXTENSIONS = 64;
const MAX_CHANNELS = 256;
/** Of all the RF shapes in a file that are too long to unpack whole: 268 s on a raster of 1 µs. */
const MAX_LONG_SAMPLES = 2 ** 28;

/** An RF event with what only a reader needs. */
export interface StoredRf extends RfEvent {
  phasePpm?: number;
  shims?: Shim[];
  /** Of a very long shape: the rasters that each sample stands for, and those of the whole, silent ends included. */
  long?: { step: number; rasters: number };
}

/** A transmit channel's share of an RF event. */
export interface Shim {
  weight: number;
  phaseRad: number;
}

interface Link {
  label?: Label;
  shims?: Shim[];
  next: number;
}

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
  readonly rf = new Map<number, StoredRf>();
  readonly gradients = new Map<number, Gradient>();
  readonly adcs = new Map<number, Adc>();
  readonly delaysUs = new Map<number, number>();
  private readonly links = new Map<number, Link>();
  private readonly longShapes = new Map<string, Pick<StoredRf, 'magnitude' | 'phaseCycles' | 'long'>>();
  private readonly shapes = new Map<number, Float64Array>();
  private readonly fileName: string;
  private readonly sections: Sections;
  private readonly minor: number;
  private valuesLeft = 2 * MAX_FILE_VALUES;
  private longSamplesLeft = MAX_LONG_SAMPLES;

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

  /** What a block's chain of extensions holds. */
  extensions(first: number, place: string): { labels?: Label[]; shims?: Shim[] } {
    const labels: Label[] = [];
    let shims: Shim[] | undefined;
    let link = this.find(this.links, first, 'extension', place);
    for (let count = 0; link; count++) {
      if (count > MAX_BLOCK_EXTENSIONS) throw fileError(this.fileName, place, 'its extensions never end. Mend them.');
      if (link.label) labels.push(link.label);
      shims ??= link.shims;
      link = this.find(this.links, link.next, 'extension', place);
    }
    return { labels: labels.length > 0 ? labels : undefined, shims };
  }

  private records(title: keyof typeof COLUMNS, words = 0): (Row & { id: number; at: Record<string, number> })[] {
    const names = COLUMNS[title][Math.max(0, this.minor - 3)].split(' ');
    // A parallel-transmit variant of 1.3 and 1.4 adds two shapes, with a value for each channel.
    const width = this.sections.tables.get(title)?.[0]?.cells.length;
    if (title === 'RF' && this.minor < 5 && width === names.length + 3) names.push('shimMagnitude', 'shimPhase');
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

  private wholeRf(at: Record<string, number>, place: string): Pick<StoredRf, 'magnitude' | 'phaseCycles' | 'times'> {
    const magnitude = this.shape(at.magnitude, place);
    if (!at.phaseShape) this.spend(magnitude.length, place);
    return {
      magnitude,
      phaseCycles: at.phaseShape ? this.shape(at.phaseShape, place, magnitude.length) : magnitude.map(() => 0),
      times: at.times ? this.shape(at.times, place, magnitude.length) : undefined,
    };
  }

  private longRf(
    magnitude: StoredShape,
    at: Record<string, number>,
    place: string,
  ): Pick<StoredRf, 'magnitude' | 'phaseCycles' | 'long'> {
    const key = `${at.magnitude} ${at.phaseShape}`;
    let shapes = this.longShapes.get(key);
    if (shapes) return shapes;
    this.longSamplesLeft -= magnitude.count;
    if (this.longSamplesLeft < 0) {
      throw fileError(
        this.fileName,
        place,
        `its RF shapes hold over ${MAX_LONG_SAMPLES} samples. Save a shorter sequence.`,
      );
    }
    shapes = readLongShapes(this.fileName, magnitude, this.find(this.sections.shapes, at.phaseShape, 'shape', place));
    this.spend(2 * shapes.magnitude.length, place);
    this.longShapes.set(key, shapes);
    return shapes;
  }

  private shimShapes(at: Record<string, number>, place: string): Shim[] {
    const [weights, phases] = [at.shimMagnitude, at.shimPhase].map((id) => {
      const stored = this.find(this.sections.shapes, id, 'shape', place);
      return stored && stored.values.length === stored.count ? stored.values : this.shape(id, place);
    });
    if (weights.length !== phases.length || weights.length > MAX_CHANNELS) {
      throw fileError(this.fileName, place, 'its shim needs a magnitude and a phase for each channel. Mend them.');
    }
    return Array.from(weights, (weight, k) => ({ weight, phaseRad: phases[k] }));
  }

  private readRf(): void {
    for (const { id, at, cells, place } of this.records('RF', this.minor >= 5 ? 1 : 0)) {
      const stored = this.sections.shapes.get(at.magnitude);
      const isLong = stored && !at.times && stored.count > MAX_FILE_SAMPLES / 8 && stored.values.length < stored.count;
      this.rf.set(id, {
        amplitudeHz: at.amplitude,
        ...(isLong ? this.longRf(stored, at, place) : this.wholeRf(at, place)),
        delayUs: at.delay,
        centreUs: at.centre,
        frequencyHz: at.frequency,
        frequencyPpm: at.frequencyPpm,
        phasePpm: at.phasePpm,
        shims: at.shimMagnitude ? this.shimShapes(at, place) : undefined,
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

  /** Each row is an id, a count of channels, and a magnitude and a phase for each. */
  private readShims(): Map<string, Shim[]> {
    const shims = new Map<string, Shim[]>();
    for (const [title, rows] of this.sections.tables) {
      const [, type] = /^EXTENSION RF_SHIMS (\d+)$/.exec(title) ?? [];
      for (const { cells, place } of type ? rows : []) {
        const [id, count, ...pairs] = cells.map((cell) => parseNumber(cell));
        if (!(count >= 1) || pairs.length !== 2 * count || pairs.some(Number.isNaN)) {
          throw fileError(
            this.fileName,
            place,
            'an RF shim needs a magnitude and a phase for each channel. Mend that line.',
          );
        }
        shims.set(
          `${type} ${id}`,
          Array.from({ length: count }, (_, k) => ({ weight: pairs[2 * k], phaseRad: pairs[2 * k + 1] })),
        );
      }
    }
    return shims;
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
    const shims = this.readShims();
    for (const { values } of this.rows('EXTENSIONS', 4)) {
      const key = `${values[1]} ${values[2]}`;
      this.links.set(values[0], { label: labels.get(key), shims: shims.get(key), next: values[3] });
    }
  }
}
