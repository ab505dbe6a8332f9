/** One variable that can move. */
export class Variable {
  /** Its entries in the rows that are priced are from `start` up to `end` in the presolved's `Entries`. */
  start = 0;
  end = 0;
  /** Whether every term is a straight line from `low` to `high`. Then only those two ends matter. */
  linear = true;
  /** Whether every term is a straight line from each of its kinks to the next. */
  polygonal = true;
  /** Whether every term seems concave, so that the best value nearby is the best of all. No bound rests on this. */
  concave = true;
  /** The part of the range that the present branch of the search allows. */
  from: number;
  to: number;

  /** `low` and `high` are its least and greatest value over all optimal solutions. */
  constructor(
    readonly column: number,
    readonly cost: number,
    readonly low: number,
    readonly high: number,
  ) {
    this.from = low;
    this.to = high;
  }
}

/** For each entry: its row's slot, a, O(a, low), O(a, high) − O(a, low), and its first stretch in `Shapes`. */
export class Entries {
  readonly slots: Int32Array;
  readonly a: Float64Array;
  readonly bottoms: Float64Array;
  readonly rises: Float64Array;
  readonly shapes: Int32Array;

  constructor(readonly length: number) {
    this.slots = new Int32Array(length);
    [this.a, this.bottoms, this.rises] = [0, 1, 2].map(() => new Float64Array(length));
    this.shapes = new Int32Array(length);
  }

  copy(to: number, from: Entries, k: number): void {
    this.slots[to] = from.slots[k];
    this.a[to] = from.a[k];
    this.bottoms[to] = from.bottoms[k];
    this.rises[to] = from.rises[k];
    this.shapes[to] = from.shapes[k];
  }
}
