/** A set of indices at one bit each, so that a million of them stay in the cache. */
export class IndexSet {
  private readonly words: Int32Array;

  constructor(size: number) {
    this.words = new Int32Array((size >> 5) + 1);
  }

  add(index: number): void {
    this.words[index >> 5] |= 1 << (index & 31);
  }

  /** The index just past `count` indices from `first` on that are no members, or one at or past the end. */
  pastOthers(first: number, count: number): number {
    let index = first;
    for (let left = count, size = 32 * this.words.length; left > 0 && index < size; index++)
      left -= 1 - this.bit(index);
    return index;
  }

  /** 1 for a member, else 0. */
  bit(index: number): number {
    return (this.words[index >> 5] >> (index & 31)) & 1;
  }
}
