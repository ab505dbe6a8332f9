// The curvature of each term within its variable's range. There may be tens of millions of terms, so their stretches lie
// in flat lists, and a term is known by the place of its first stretch.
import { type Stretch, stretchesOf } from "@overlap-minmax/expression";
import type { Model } from "@overlap-minmax/problem";

const CURVATURES = ["linear", "concave", "convex", undefined] as const;

/** Entries whose derived curvature is kept. Typed data has far fewer different ones; for other data this bounds the memory. */
const REMEMBERED_SHAPES = 100_000;

export type ShapeFinder = (a: number) => readonly Stretch[];

/** The curvature of O(a, ·): as declared, or else as derived. */
export function shapeFinder({ overlap }: Model<number>): ShapeFinder {
  const derive = overlap.expression && stretchesOf(overlap.expression);
  const derived = new Map<number, readonly Stretch[]>();
  const find: ShapeFinder = (a) => {
    const declared = overlap.pieces?.(a);
    if (declared?.every(({ curvature }) => curvature)) return declared;
    const shape = derived.get(a) ?? derive?.(a) ?? declared ?? [{ end: 1 }];
    if (derived.size < REMEMBERED_SHAPES) derived.set(a, shape);
    return shape;
  };
  // In a covering problem every entry is the same.
  let last: { a: number; shape: readonly Stretch[] } | undefined;
  return (a) => {
    if (last?.a !== a) last = { a, shape: find(a) };
    return last.shape;
  };
}

export class Shapes {
  /** Where each stretch ends. A term's last stretch has no end. */
  ends = new Float64Array(CURVATURES.length).fill(Number.POSITIVE_INFINITY);
  /** The first few stretches, one of each curvature, are shared by all terms that have no kink in their range. */
  private curvatures = Uint8Array.from(CURVATURES.keys());
  /** The second derivative is at least −bend. */
  private bends = Float64Array.from(CURVATURES, (curvature) => bendOf({ end: 1, curvature }));
  /** How many stretches have an end. */
  kinks = 0;
  private count: number = CURVATURES.length;

  /** Stores the stretches that reach into a range, and returns the place of the first. */
  add(shape: readonly Stretch[], low: number, high: number): number {
    if (this.count + shape.length > this.ends.length) this.grow(2 * (this.count + shape.length));
    const first = this.count;
    let from = low;
    for (let k = 0; from < high; k++) {
      const stretch = shape[k];
      const end = stretch.end < high && k + 1 < shape.length ? stretch.end : Number.POSITIVE_INFINITY;
      if (end <= from) continue;
      const curvature = CURVATURES.indexOf(stretch.curvature);
      if (this.count === first && end > high && stretch.bend === undefined) return curvature;
      from = end;
      this.kinks += +(end < high);
      this.ends[this.count] = end;
      this.curvatures[this.count] = curvature;
      this.bends[this.count++] = bendOf(stretch);
    }
    return first;
  }

  /** From a term's stretch at or before t, the one that starts at or before t and goes on beyond it. */
  after(stretch: number, t: number): number {
    let place = stretch;
    while (this.ends[place] <= t) place++;
    return place;
  }

  curvatureOf(stretch: number): Stretch["curvature"] {
    return CURVATURES[this.curvatures[stretch]];
  }

  /** The most by which a term can lie above its secant from p to q: bend·(q − p)²/8, by Taylor's theorem. */
  heightAboveSecant(stretch: number, p: number, q: number): number {
    const bend = this.ends[stretch] >= q ? this.bends[stretch] : Number.POSITIVE_INFINITY;
    return bend < Number.POSITIVE_INFINITY ? (bend * (q - p) ** 2) / 8 : bend;
  }

  private grow(length: number): void {
    const { ends, curvatures, bends } = this;
    this.ends = new Float64Array(length);
    this.curvatures = new Uint8Array(length);
    this.bends = new Float64Array(length);
    this.ends.set(ends);
    this.curvatures.set(curvatures);
    this.bends.set(bends);
  }
}

function bendOf({ curvature, bend = Number.POSITIVE_INFINITY }: Stretch): number {
  return curvature === "linear" || curvature === "convex" ? 0 : bend;
}
