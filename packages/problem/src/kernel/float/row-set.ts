/** A set of rows at one bit each, so that a million of them stay in the cache. */
export class RowSet {
  private constructor(private readonly words: Int32Array) {}

  static empty(rows: number): RowSet {
    return new RowSet(new Int32Array((rows >> 5) + 1));
  }

  add(i: number): void {
    this.words[i >> 5] |= 1 << (i & 31);
  }

  /** 1 for a member, else 0. */
  bit(i: number): number {
    return (this.words[i >> 5] >> (i & 31)) & 1;
  }

  clone(): RowSet {
    return new RowSet(this.words.slice());
  }
}
