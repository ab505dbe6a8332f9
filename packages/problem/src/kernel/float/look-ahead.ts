import type { Books } from "./blockers.js";
import { HoldTest } from "./holds.js";
import { CHUNK } from "./loops.js";
import type { SparseStorage } from "./sparse.js";
import type { Terms } from "./terms.js";

/** A row with less slack than this is likely to be picked, and then its demand is read too. */
const NEAR_SLACK = 0.1;

/**
 * Prepares the coming columns of a sparse sweep in a few long loops. Most variables are held by a row with no slack,
 * which one bit tells. The rows of the others are read in one loop, so that their cache misses overlap.
 */
export class LookAhead {
  private readonly test: HoldTest;
  private readonly indices = new Int32Array(CHUNK);
  /** Takes what was read, so that the reads are not optimised away. */
  private readonly sink = new Float64Array(1);

  constructor(
    private readonly storage: SparseStorage,
    terms: Terms,
    private readonly b: Float64Array,
    private readonly lower: Float64Array | undefined,
    noise: number,
  ) {
    this.test = new HoldTest(terms, noise);
  }

  run(books: Books, variables: Int32Array, held: Uint8Array): void {
    this.markHeld(books, this.gatherSpent(books, variables, held), held);
    this.readRows(books, this.gatherRows(variables, held));
  }

  private gatherSpent({ spent }: Books, variables: Int32Array, held: Uint8Array): number {
    const { indices } = this;
    const { a } = this.test;
    let count = 0;
    for (let place = 0; place < variables.length; place++) {
      const j = variables[place];
      if (held[j]) continue;
      const { first, start, row, values } = this.storage.bandOf(j);
      for (let k = start[j - first], end = start[j - first + 1]; k < end && count < CHUNK; k++) {
        indices[count] = j;
        a[count] = values[k];
        count += spent.bit(row[k]);
      }
    }
    return count;
  }

  private markHeld({ x }: Books, count: number, held: Uint8Array): void {
    const { indices, test, lower } = this;
    const { holds, probe } = test;
    for (let k = 0; k < count; k++) test.x[k] = x[indices[k]];
    test.run(count);
    for (let k = 0; k < count; k++) held[indices[k]] |= holds[k] & +(probe[k] > (lower ? lower[indices[k]] : 0));
  }

  private gatherRows(variables: Int32Array, held: Uint8Array): number {
    const { indices } = this;
    let count = 0;
    for (let place = 0; place < variables.length; place++) {
      const j = variables[place];
      if (held[j]) continue;
      const { first, start, row } = this.storage.bandOf(j);
      for (let k = start[j - first], end = start[j - first + 1]; k < end && count < CHUNK; k++)
        indices[count++] = row[k];
    }
    return count;
  }

  private readRows({ sums }: Books, count: number): void {
    const { indices, b } = this;
    let sink = 0;
    for (let k = 0; k < count; k++) sink += sums[2 * indices[k]];
    let near = 0;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      indices[near] = i;
      near += +(sums[2 * i] < NEAR_SLACK);
    }
    for (let k = 0; k < near; k++) sink += b[indices[k]];
    this.sink[0] = sink;
  }
}
