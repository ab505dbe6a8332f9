import { checkDimension, MAX_DIMENSION } from "@overlap-minmax/problem";
import type { Grid } from "./grid.js";

export interface Distinct {
  /** The row in which each different text first stands. */
  readonly firsts: Int32Array;
  /** For each row, the index of its text among those. */
  readonly index: Int32Array;
}

/** The FNV-1a hash. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return hash;
}

/**
 * Numbers the different texts of a column, in a hash table with linear probing. A Map would keep a string for each, and
 * takes several times as long over millions of them.
 */
export function distinctCells(grid: Grid, rows: Int32Array, c: number): Distinct {
  const most = Math.min(rows.length, MAX_DIMENSION + 1);
  // The table stays at most half full. A slot holds an index counted from 1, or 0 if it is free.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 1)));
  const mask = slots.length - 1;
  const [firsts, hashes, index] = [new Int32Array(most), new Int32Array(most), new Int32Array(rows.length)];
  let count = 0;
  for (let k = 0; k < rows.length; k++) {
    const text = grid.text(rows[k], c);
    const hash = hashOf(text);
    let slot = (hash ^ (hash >>> 16)) & mask;
    let found = slots[slot] - 1;
    while (found >= 0 && !(hashes[found] === hash && grid.text(firsts[found], c) === text)) {
      slot = (slot + 1) & mask;
      found = slots[slot] - 1;
    }
    if (found < 0) {
      found = count;
      firsts[found] = rows[k];
      hashes[found] = hash;
      slots[slot] = checkDimension(++count, grid.origin.name);
    }
    index[k] = found;
  }
  return { firsts: firsts.subarray(0, count), index };
}
