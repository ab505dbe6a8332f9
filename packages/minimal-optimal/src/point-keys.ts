import { type Arithmetic, tieMargin, type Vector } from "@overlap-minmax/arithmetic";

/** Two orders round differently on the way to one value, and a small entry magnifies that. */
const SAME_VALUE_MARGINS = 1024;
const BUCKETS = 2 ** 30;

/** Gives points a key that is equal when their values are: exactly on an exact backend, else within rounding. */
export class PointKeys<T> {
  private readonly buckets = new Map<number, { value: T; id: number }[]>();
  private readonly ids = new Map<T, number>();
  private readonly tolerance: T;

  constructor(
    private readonly ar: Arithmetic<T>,
    private readonly variables: readonly number[],
  ) {
    this.tolerance = ar.mul(tieMargin(ar, ar.one), ar.from(SAME_VALUE_MARGINS));
  }

  of(x: Vector<T>): string {
    return this.variables.map((j) => (this.ids.get(x[j]) ?? this.identify(x[j])).toString(36)).join();
  }

  private identify(value: T): number {
    const { ar, buckets } = this;
    const bucket = Math.round(ar.toNumber(value) * BUCKETS);
    const same = (other: T): boolean =>
      ar.exact ? ar.compare(other, value) === 0 : ar.compare(ar.abs(ar.sub(other, value)), this.tolerance) <= 0;
    const near = [bucket - 1, bucket, bucket + 1].flatMap((index) => buckets.get(index) ?? []);
    let id = near.find((known) => same(known.value))?.id;
    if (id === undefined) {
      id = this.ids.size;
      buckets.set(bucket, [...(buckets.get(bucket) ?? []), { value, id }]);
    }
    this.ids.set(value, id);
    return id;
  }
}
