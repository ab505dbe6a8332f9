import type { DenseLoops } from "@overlap-minmax/problem";

interface Exports {
  readonly memory: WebAssembly.Memory;
  addRows(a: number, rows: number, width: number, x: number, pairs: number): void;
  addRun(a: number, count: number, x: number, ends: number, start: number, rows: number, pairs: number): void;
  shiftColumn(a: number, rows: number, from: number, to: number, pairs: number): void;
}

/** Entries copied in at a time. The module's memory is this tile, x, the pairs and the rows' ends, and never grows. */
const TILE = 2048;
const [A, X, PAIRS, ENDS] = [0, TILE, 2 * TILE, 5 * TILE];
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** Loads an embedded module synchronously. Undefined where WebAssembly or its SIMD is missing or forbidden. */
export function loadLoops(base64: string): DenseLoops | undefined {
  let wasm: Exports;
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
  } catch {
    return undefined;
  }
  const memory = new Float64Array(wasm.memory.buffer);
  const ends = new Int32Array(wasm.memory.buffer, ENDS * BYTES);

  return {
    name: "simd",

    addRows(a, start, rows, x, sums, at) {
      const columns = x.length;
      const rowsPerTile = Math.max(1, Math.floor(TILE / columns));
      for (let firstRow = 0; firstRow < rows; firstRow += TILE) {
        const count = Math.min(TILE, rows - firstRow);
        const pairs = 2 * (at + firstRow);
        memory.set(sums.subarray(pairs, pairs + 2 * count), PAIRS);
        for (let first = 0; first < columns; first += TILE) {
          const width = Math.min(TILE, columns - first);
          memory.set(x.subarray(first, first + width), X);
          for (let r = 0; r < count; r += rowsPerTile) {
            const height = Math.min(rowsPerTile, count - r);
            const from = start + (firstRow + r) * columns + first;
            memory.set(a.subarray(from, from + height * width), A);
            wasm.addRows(A * BYTES, height, width, X * BYTES, (PAIRS + 2 * r) * BYTES);
          }
        }
        sums.set(memory.subarray(PAIRS, PAIRS + 2 * count), pairs);
      }
    },

    addRun({ values, rowStart, start, count, firstRow, rows }, x, sums, at) {
      memory.set(values.subarray(start, start + count), A);
      memory.set(x, X);
      memory.set(sums.subarray(2 * at, 2 * (at + rows)), PAIRS);
      ends.set(rowStart.subarray(firstRow + 1, firstRow + rows + 1));
      wasm.addRun(A * BYTES, count, X * BYTES, ENDS * BYTES, start, rows, PAIRS * BYTES);
      sums.set(memory.subarray(PAIRS, PAIRS + 2 * rows), 2 * at);
    },

    shiftColumn(column, from, to, sums) {
      for (let first = 0; first < column.length; first += TILE) {
        const count = Math.min(TILE, column.length - first);
        memory.set(column.subarray(first, first + count), A);
        memory.set(sums.subarray(2 * first, 2 * (first + count)), PAIRS);
        wasm.shiftColumn(A * BYTES, count, from, to, PAIRS * BYTES);
        sums.set(memory.subarray(PAIRS, PAIRS + 2 * count), 2 * first);
      }
    },
  };
}
