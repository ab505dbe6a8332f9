import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import type { PointSystem } from "@overlap-minmax/system/internal";

/** Two orders round differently on the way to one value, and a small entry magnifies that. */
const SAME_VALUE_MARGINS = 1024;
/** Values are filed by their size, in steps of at least this share of it. */
const BUCKET_WIDTH = 2 ** -30;

/** Gives points a key that is equal when their values are, as far as rounding and the system's tolerance can tell. */
export class PointKeys<T> {
  private readonly buckets = new Map<number, { value: T; id: number }[]>();
  private readonly ids = new Map<T, number>();
  /** Smaller values round as this one does. It is 1, unless all the variables are smaller. */
  private readonly unit: T;
  /** How far apart the tolerances of the searches for two values can put them. */
  private readonly searched: T;
  private readonly bucketWidth: number;

  constructor(
    private readonly system: PointSystem<T>,
    private readonly variables: readonly number[],
    top: Vector<T>,
  ) {
    const { ar, tolerance = ar.zero } = system;
    const largest = variables.reduce((most, j) => ar.max(most, ar.max(top[j], ar.abs(system.lowerBound(j)))), ar.zero);
    this.unit = ar.compare(largest, ar.zero) > 0 ? ar.min(ar.one, largest) : ar.one;
    this.searched = ar.mul(tolerance, ar.from(variables.length));
    this.bucketWidth = Math.max(BUCKET_WIDTH, 2 * ar.toNumber(ar.div(this.reach(this.unit), this.unit)));
  }

  of(x: Vector<T>): string {
    return this.variables.map((j) => (this.ids.get(x[j]) ?? this.identify(x[j])).toString(36)).join();
  }

  /** How far another value may be from this one, and still stand for the same. */
  private reach(value: T): T {
    const { ar } = this.system;
    const rounding = ar.mul(tieMargin(ar, ar.one), ar.max(this.unit, ar.abs(value)));
    return ar.add(this.searched, ar.mul(rounding, ar.from(SAME_VALUE_MARGINS)));
  }

  private identify(value: T): number {
    const { buckets } = this;
    const { ar } = this.system;
    const bucket = Math.round(Math.asinh(ar.toNumber(value) / ar.toNumber(this.unit)) / this.bucketWidth);
    const reach = this.reach(value);
    const isSame = (other: T): boolean =>
      ar.compare(reach, ar.zero) === 0
        ? ar.compare(other, value) === 0
        : ar.compare(ar.abs(ar.sub(other, value)), reach) <= 0;
    const near = [bucket - 1, bucket, bucket + 1].flatMap((index) => buckets.get(index) ?? []);
    let id = near.find((known) => isSame(known.value))?.id;
    if (id === undefined) {
      id = this.ids.size;
      buckets.set(bucket, [...(buckets.get(bucket) ?? []), { value, id }]);
    }
    this.ids.set(value, id);
    return id;
  }
}
