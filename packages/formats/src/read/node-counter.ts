import { checkDimension, MAX_DIMENSION } from "@overlap-minmax/problem";
import type { Counter } from "./limits.js";

const [LINE_FEED, SPACE, QUOTE] = [10, 32, 34];
/** A line with a quote or a comment mark is left to the reader. */
const IS_UNSURE = Uint8Array.from({ length: 256 }, (_, byte) => +/["#%]/.test(String.fromCharCode(byte)));

/**
 * Counts the nodes in one column of an edge list by their hashes, before any cell is stored. Different hashes are
 * different names, so it never counts too many.
 */
export class NodeCounter implements Counter {
  /** An open hash table of 53-bit hashes, in which 0 is a free slot. */
  private readonly slots = new Float64Array(2 ** Math.ceil(Math.log2(1.5 * MAX_DIMENSION)));
  private nodes = 0;
  /** The start of a line that the last piece cut off. */
  private rest: number[] = [];

  /** An edge has at least `width` cells. The first `skipped` lines are the header and what stands above it. */
  constructor(
    private readonly name: string,
    private readonly delimiter: number,
    private readonly column: number,
    private readonly width: number,
    private skipped: number,
  ) {}

  feed(bytes: Uint8Array): void {
    let start = 0;
    for (let end = bytes.indexOf(LINE_FEED); end >= 0; end = bytes.indexOf(LINE_FEED, start)) {
      if (this.skipped > 0) this.skipped--;
      else if (start > 0) this.addLine(bytes, start, end);
      else this.addLine([...this.rest, ...bytes.subarray(0, end)], 0, this.rest.length + end);
      start = end + 1;
    }
    // A piece with no line end is part of no edge of any usual length.
    this.rest = start > 0 ? [...bytes.subarray(start)] : [QUOTE];
  }

  private addLine(bytes: ArrayLike<number>, start: number, end: number): void {
    const { delimiter, column, slots } = this;
    let cell = 0;
    let low = 1;
    let high = 1;
    for (let k = start; k < end; k++) {
      const byte = bytes[k];
      if (IS_UNSURE[byte]) return;
      if (byte === delimiter) cell += +(delimiter !== SPACE || (k > start && bytes[k - 1] !== SPACE));
      else if (cell === column && byte > SPACE) {
        low = Math.imul(low ^ byte, 0x01000193);
        high = Math.imul(high + byte, 0x5bd1e995) ^ (high >>> 15);
      }
    }
    if (cell < this.width - 1) return;
    const hash = (high >>> 11) * 2 ** 32 + (low >>> 0) || 1;
    const mask = slots.length - 1;
    let slot = (low ^ (low >>> 16)) & mask;
    while (slots[slot] !== 0 && slots[slot] !== hash) slot = (slot + 1) & mask;
    if (slots[slot] === 0) checkDimension(++this.nodes, this.name);
    slots[slot] = hash;
  }
}
