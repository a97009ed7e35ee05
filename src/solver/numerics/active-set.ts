// min ½|w|² + slope·w subject to normal·w ≤ bound, by Goldfarb and Idnani's dual method. It keeps its active
// rows between solves, so adding rows or moving their bounds costs only the rows that change.
import {
  addCombinationAt,
  addProduct,
  allocateMatrix,
  addScaledAt,
  dotAt,
  multiplyVectorAt,
  solveUpperAt,
} from './kernels/dense.ts';
import { kernel } from './kernels/instance.ts';
import { allocate, withScratch } from './kernels/memory.ts';

export interface Row {
  /** Address of the normal in kernel memory. */
  normal: number;
  bound: number;
  multiplier: number;
}

const splitBySpan = kernel('splitBySpan');
const growSpan = kernel('growSpan');
const shrinkSpan = kernel('shrinkSpan');
const solveLower = kernel('solveLower');

const BLOCK = 48;

export class ActiveSet<R extends Row = Row> {
  readonly solution: Float64Array;
  readonly slope: Float64Array;
  active: R[] = [];
  private readonly size: number;
  /** The active normals are Tᵀ·Q: Q has orthonormal rows, and T is upper triangular. */
  private readonly orthonormal: Float64Array;
  private readonly q: number;
  private readonly t: number;
  private readonly inside: Float64Array;
  private readonly outside: Float64Array;
  private readonly work: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.solution = allocate(size);
    this.slope = allocate(size);
    this.orthonormal = allocate(size * size);
    this.q = this.orthonormal.byteOffset;
    this.t = allocate(size * size).byteOffset;
    this.inside = allocate(size);
    this.outside = allocate(size);
    this.work = allocate(size);
  }

  /** normal·solution */
  valueOf(row: Row): number {
    return dotAt(row.normal, this.solution.byteOffset, this.size);
  }

  /** Starts afresh from a guess at the active rows. */
  restart(guess: R[]): void {
    this.active = [];
    for (let first = 0; first < guess.length; first += BLOCK)
      withScratch(() => this.appendBlock(guess.slice(first, first + BLOCK)));
  }

  /** False if rounding kept it from settling. */
  solve(rows: R[], tolerance: number): boolean {
    this.recentre();
    for (let budget = 10 * (rows.length + 10); budget > 0;) {
      // One sweep for violations serves several additions, worst first.
      const violated = rows
        .map((row) => ({ row, excess: this.valueOf(row) - row.bound }))
        .filter(({ excess }) => excess > tolerance)
        .sort((first, second) => second.excess - first.excess);
      let added = 0;
      for (const { row, excess } of violated) {
        if (this.active.includes(row) || this.valueOf(row) - row.bound < Math.max(tolerance, 0.3 * excess)) continue;
        if (!this.enforce(row)) return false;
        added++;
      }
      if (added === 0) return Number.isFinite(this.solution[0]);
      budget -= added;
    }
    return false;
  }

  /** Rows are cleared of the span so far together, as matrix products, and then of one another. */
  private appendBlock(rows: R[]): void {
    const { size, inside } = this;
    const known = this.active.length;
    const basis = { rows: known, columns: size, data: this.orthonormal };
    const rest = allocateMatrix(rows.length, size);
    const coordinates = allocateMatrix(rows.length, known);
    rows.forEach((row, k) => addScaledAt(rest.data.byteOffset + 8 * k * size, row.normal, 1, size));
    addProduct(coordinates, rest, basis, { transposeB: true });
    addProduct(rest, coordinates, basis, { scale: -1 });
    rows.forEach((row, k) => {
      const distance = this.split(row, rest.data.byteOffset + 8 * k * size, known);
      addScaledAt(inside.byteOffset, coordinates.data.byteOffset + 8 * k * known, 1, known);
      if (distance > 0) this.append(row, distance);
    });
  }

  /** Fills `inside` and `outside`, and returns the squared distance from the span. */
  private split(row: Row, partial = row.normal, cleared = 0): number {
    const { size, q, inside, outside, work, active } = this;
    // prettier-ignore
    return splitBySpan(
      q, size, active.length, row.normal, partial, cleared, inside.byteOffset, outside.byteOffset, work.byteOffset,
    );
  }

  private append(row: R, distance: number): void {
    const { size, q, t, inside, outside, active } = this;
    growSpan(q, t, size, active.length, inside.byteOffset, outside.byteOffset, Math.sqrt(distance));
    active.push(row);
  }

  private drop(index: number): void {
    const { size, t, q, inside, active } = this;
    active.splice(index, 1)[0].multiplier = 0;
    shrinkSpan(q, t, size, active.length, inside.byteOffset, index);
  }

  /** Solves with the active rows as equalities, dropping those that would have to pull. */
  private recentre(): void {
    const { size, q, t, work, inside, slope, solution } = this;
    for (;;) {
      const count = this.active.length;
      for (let i = 0; i < count; i++) work[i] = this.active[i].bound;
      solveLower(t, size, count, work.byteOffset);
      multiplyVectorAt(inside.byteOffset, q, size, slope.byteOffset, count, size);
      for (let i = 0; i < count; i++) work[i] = inside[i] += work[i];
      solveUpperAt(t, size, count, work.byteOffset);
      let pulling = -1;
      for (let i = 0; i < count; i++) {
        this.active[i].multiplier = -work[i];
        if (work[i] > (pulling < 0 ? 0 : work[pulling])) pulling = i;
      }
      if (pulling < 0) break;
      this.drop(pulling);
    }
    for (let i = 0; i < size; i++) solution[i] = -slope[i];
    addCombinationAt(solution.byteOffset, q, size, inside.byteOffset, 1, this.active.length, size);
  }

  /** Raises one row's multiplier until the row holds, dropping each row whose multiplier reaches zero on the way. */
  private enforce(row: R): boolean {
    const { size, t, work, inside, outside, solution } = this;
    row.multiplier = 0;
    for (let distance = this.split(row); ;) {
      const count = this.active.length;
      for (let i = 0; i < count; i++) work[i] = inside[i];
      solveUpperAt(t, size, count, work.byteOffset);
      let step = distance > 0 ? (this.valueOf(row) - row.bound) / distance : Infinity;
      let blocking = -1;
      for (let i = 0; i < count; i++) {
        if (work[i] > 0 && this.active[i].multiplier < step * work[i]) {
          step = this.active[i].multiplier / work[i];
          blocking = i;
        }
      }
      if (!Number.isFinite(step)) return false;
      for (let i = 0; i < count; i++) this.active[i].multiplier -= step * work[i];
      row.multiplier += step;
      addScaledAt(solution.byteOffset, outside.byteOffset, -step, size);
      if (blocking < 0) {
        this.append(row, distance);
        return true;
      }
      this.drop(blocking);
      // The direction that left the span returns to the rest.
      addScaledAt(outside.byteOffset, this.q + 8 * (count - 1) * size, inside[count - 1], size);
      distance = dotAt(outside.byteOffset, outside.byteOffset, size);
    }
  }
}
