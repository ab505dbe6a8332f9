import type { Builder } from "./graph.js";

/** A sum, as the number of times that it adds each node. */
type Summands = ReadonlyMap<number, number>;

function combined(p: Summands, q: Summands, sign: number): Summands {
  const sum = new Map(p);
  for (const [node, count] of q) sum.set(node, (sum.get(node) ?? 0) + sign * count);
  return sum;
}

/**
 * Gives one test to comparisons that differ only by terms moved across the sign. Computed apart, `x <= 1 - a` and
 * `a + x > 1` would round differently, and leave points at which neither holds.
 */
export class Comparisons {
  private readonly sums = new Map<number, Summands>();
  private readonly sides = new Map<string, readonly [p: number, q: number]>();

  constructor(private readonly builder: Builder) {}

  /** A node that is below 0 where p < q. */
  below(p: number, q: number): number {
    const key = this.keyOf(p, q);
    const [left, right] = this.sides.get(key) ?? [p, q];
    this.sides.set(this.keyOf(q, p), [right, left]).set(key, [left, right]);
    return this.builder.apply("sub", left, right);
  }

  private keyOf(p: number, q: number): string {
    const difference = [...combined(this.summandsOf(p), this.summandsOf(q), -1)];
    return String(difference.filter(([, count]) => count !== 0).sort(([k], [l]) => k - l));
  }

  private summandsOf(k: number): Summands {
    const { op, left, right, value } = this.builder.nodes[k];
    const sum =
      this.sums.get(k) ??
      (op === "add" || op === "sub"
        ? combined(this.summandsOf(left), this.summandsOf(right), op === "add" ? 1 : -1)
        : new Map([[k, Number(value) === 0 ? 0 : 1]]));
    this.sums.set(k, sum);
    return sum;
  }
}
