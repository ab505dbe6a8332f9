import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { type Point, type PointSystem, SHORT } from "@overlap-minmax/system/internal";

/** Two orders round differently on the way to one value, and a small entry magnifies that. */
const SAME_VALUE_MARGINS = 1024;
/** Values are filed in steps of at least this, or of this share of their size. */
const BUCKET_WIDTH = 2 ** -30;

/** The points that have been reached from one start. Those that differ only as two searches for one point do are one. */
export class PointSet<T> {
  size = 0;
  private readonly points = new Map<string, Vector<T>[]>();
  /** Neighbouring buckets that have been used share an id, so that two roundings of a value are filed together. */
  private readonly buckets = new Map<number, number>();

  constructor(
    private readonly system: PointSystem<T>,
    private readonly start: Point<T>,
    private readonly variables: readonly number[],
  ) {}

  /** Adds a point that will not change again, and says whether it is new. Points with different labels are different. */
  add(x: Vector<T>, label = ""): boolean {
    const { ar } = this.system;
    const ids = this.variables.map((j) => (ar.compare(x[j], this.start.x[j]) === 0 ? "" : this.idOf(x[j])));
    const key = `${ids} ${label}`;
    const near = this.points.get(key) ?? [];
    if (near.some((other) => this.isSame(x, other))) return false;
    this.points.set(key, [...near, x]);
    this.size++;
    return true;
  }

  private idOf(value: T): number {
    const { buckets } = this;
    const { ar, tolerance = ar.zero } = this.system;
    const width = Math.max(BUCKET_WIDTH, this.variables.length * ar.toNumber(tolerance));
    const bucket = Math.round(Math.asinh(ar.toNumber(value)) / width);
    const id = buckets.get(bucket) ?? buckets.get(bucket - 1) ?? buckets.get(bucket + 1) ?? buckets.size;
    buckets.set(bucket, id);
    return id;
  }

  /**
   * Every variable that has dropped is at its floor. So two points are one if the lesser of their values, with a little
   * allowed for rounding, still meet every row. That holds at any scale, however near the two are.
   */
  private isSame(x: Vector<T>, y: Vector<T>): boolean {
    const { system } = this;
    const { ar, tolerance = ar.zero } = system;
    const share = ar.mul(tieMargin(ar, ar.one), ar.from(SAME_VALUE_MARGINS));
    let areApart = false;
    const lesser = this.variables.map((j) => {
      if (ar.compare(x[j], y[j]) === 0) return x[j];
      const [low, high] = [ar.min(x[j], y[j]), ar.max(x[j], y[j])];
      const size = ar.min(ar.abs(low), ar.sub(low, system.lowerBound(j)));
      const allowed = ar.add(ar.add(low, ar.mul(share, size)), ar.add(tolerance, tolerance));
      areApart ||= ar.compare(allowed, high) < 0;
      return ar.min(allowed, high);
    });
    if (!areApart) return true;
    const point = this.start.clone();
    for (const [k, j] of this.variables.entries()) point.lower(j, lesser[k]);
    return point.rowsThatAre(SHORT).length === 0;
  }
}
