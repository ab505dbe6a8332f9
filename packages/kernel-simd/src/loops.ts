import type { AddRun, DenseLoops, Terms } from "@overlap-minmax/problem";
import { A, ENDS, type Loops, PAIRS, TILE, X } from "./compile.js";

/** Up to this many values, a loop copies faster than a view can be made. */
const FEW = 32;

function copy(from: Float64Array, start: number, count: number, into: Float64Array, at: number): void {
  if (count > FEW) into.set(from.subarray(start, start + count), at);
  else for (let k = 0; k < count; k++) into[at + k] = from[start + k];
}

/**
 * Feeds compiled loops through their tile. Where a term is out of range, nothing is kept, and the `scalar` loops redo
 * the work: they know what rounding explains, and name any fault.
 */
export class SimdLoops implements Required<DenseLoops> {
  readonly name = "simd";

  constructor(
    private readonly wasm: Loops,
    private readonly memory: Float64Array,
    private readonly ends: Int32Array,
    private readonly scalar: () => Required<DenseLoops>,
  ) {}

  readonly terms: Terms = (a, start, count, x, stride, out) => {
    const { wasm, memory } = this;
    if (stride === 0 && count <= FEW) {
      // A sparse sweep asks for a few terms, millions of times.
      memory[A + count] = 0;
      for (let k = 0; k < count; k++) memory[A + k] = a[start + k];
      if (count > 0 && !wasm.termsAt(count, x[0])) this.scalar().terms(a, start, count, x, 0, out);
      else for (let k = 0; k < count; k++) out[k] = memory[A + k];
      return;
    }
    for (let done = 0; done < count; done += TILE) {
      const size = Math.min(TILE, count - done);
      this.load(a, start + done, size, A);
      if (stride !== 0) this.load(x, done, size, X);
      if (stride === 0 ? wasm.termsAt(size, x[0]) : wasm.terms(size)) copy(memory, A, size, out, done);
      else this.scalar().terms(a, start + done, size, x.subarray(done * stride), stride, out.subarray(done));
    }
  };

  readonly addRun: AddRun = (run, x, sums, at) => {
    const { values, rowStart, start, count, firstRow, rows } = run;
    this.load(values, start, count, A);
    this.load(x, 0, count, X);
    copy(sums, 2 * at, 2 * rows, this.memory, PAIRS);
    this.ends.set(rowStart.subarray(firstRow + 1, firstRow + rows + 1), 2 * ENDS);
    if (this.wasm.addRun(count, start, rows)) copy(this.memory, PAIRS, 2 * rows, sums, 2 * at);
    else this.scalar().addRun(run, x, sums, at);
  };

  addRows(a: Float64Array, start: number, rows: number, x: Float64Array, sums: Float64Array, at: number): void {
    for (let first = 0; first < rows; first += TILE) {
      const count = Math.min(TILE, rows - first);
      const from = start + first * x.length;
      copy(sums, 2 * (at + first), 2 * count, this.memory, PAIRS);
      if (this.addTile(a, from, count, x)) copy(this.memory, PAIRS, 2 * count, sums, 2 * (at + first));
      else this.scalar().addRows(a, from, count, x, sums, at + first);
    }
  }

  shiftColumn(column: Float64Array, from: number, to: number, sums: Float64Array): void {
    for (let first = 0; first < column.length; first += TILE) {
      const count = Math.min(TILE, column.length - first);
      this.load(column, first, count, A);
      copy(sums, 2 * first, 2 * count, this.memory, PAIRS);
      if (this.wasm.shiftColumn(count, from, to)) copy(this.memory, PAIRS, 2 * count, sums, 2 * first);
      else this.scalar().shiftColumn(column.subarray(first, first + count), from, to, sums.subarray(2 * first));
    }
  }

  private addTile(a: Float64Array, start: number, rows: number, x: Float64Array): boolean {
    const { wasm, memory } = this;
    const columns = x.length;
    const rowsPerTile = Math.max(1, Math.floor(TILE / columns));
    for (let first = 0; first < columns; first += TILE) {
      const width = Math.min(TILE, columns - first);
      this.load(x, first, width, X);
      wasm.prepare(width);
      for (let r = 0; r < rows; r += rowsPerTile) {
        const height = Math.min(rowsPerTile, rows - r);
        copy(a, start + r * columns + first, height * width, memory, A);
        if (!wasm.addRows(height, width, r)) return false;
      }
    }
    return true;
  }

  /** The last value goes in twice, so that a spare lane has something valid to work on. */
  private load(from: Float64Array, start: number, count: number, at: number): void {
    copy(from, start, count, this.memory, at);
    this.memory[at + count] = from[start + count - 1];
  }
}
