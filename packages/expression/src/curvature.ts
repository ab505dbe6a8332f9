import { derivativeOf } from "./derivative.js";
import { enclose } from "./enclose.js";
import { type Expression, remembered } from "./graph.js";
import type { Interval } from "./interval.js";
import { cutAtKinks } from "./kinks.js";

export type Curvature = "linear" | "concave" | "convex";

/** O(a, ·) from the end of the stretch before, or from 0. With neither `curvature` nor `bend`, it is only known to rise. */
export interface Stretch {
  readonly end: number;
  readonly curvature?: Curvature;
  /** Where the sign of the second derivative is not proved: it is at least −bend. */
  readonly bend?: number;
}

type Shape = Omit<Stretch, "end">;

/** A box is halved down to the first width to prove a sign, and down to the second to find any bound at all. */
const SIGN_WIDTH = 2 ** -6;
const BOUND_WIDTH = 2 ** -12;

/** A bend is rounded up to a power of this, so that neighbouring boxes join into few stretches. */
const BEND_STEP = 16;

function shapeOf([low, high]: Interval): Shape {
  if (low >= 0 || high <= 0) return { curvature: low < 0 ? "concave" : high > 0 ? "convex" : "linear" };
  const bend = BEND_STEP ** Math.ceil(Math.log(-low) / Math.log(BEND_STEP));
  return Number.isFinite(bend) ? { bend } : {};
}

const half = ([low, high]: Interval, side: number): Interval =>
  side ? [(low + high) / 2, high] : [low, (low + high) / 2];

/** What intervals prove of a second derivative on a box of (a, x). Its quarters are made when needed, and kept. */
class Box {
  private readonly shape: Shape;
  private readonly quarters: Box[] = [];

  constructor(
    private readonly second: Expression,
    private readonly a: Interval,
    private readonly x: Interval,
  ) {
    this.shape = shapeOf(enclose(second, a, x));
  }

  /** Adds the stretches of O(a, ·) between two kinks to `into`, as far as this box holds them. */
  collect(a: number, start: number, end: number, into: Stretch[]): void {
    const [left, right] = this.x;
    const { curvature, bend } = this.shape;
    if (right <= start || left >= end) return;
    if (curvature || right - left <= (bend === undefined ? BOUND_WIDTH : SIGN_WIDTH)) {
      const last = into.at(-1);
      if (last && last.curvature === curvature && last.bend === bend) into.pop();
      into.push({ end: Math.min(end, right), ...this.shape });
      return;
    }
    const row = +(a > (this.a[0] + this.a[1]) / 2);
    for (let column = 0; column < 2; column++) {
      this.quarters[2 * row + column] ??= new Box(this.second, half(this.a, row), half(this.x, column));
      this.quarters[2 * row + column].collect(a, start, end, into);
    }
  }
}

/** The entry 1 is common, and many functions are singular just below it, so it has boxes of its own. */
const boxesOf = /* @__PURE__ */ remembered((smooth: Expression): Box[] =>
  [0, 1].map((low) => new Box(derivativeOf(derivativeOf(smooth)), [low, 1], [0, 1])),
);

/** Cuts O(a, ·) at its kinks, and between them by what intervals prove of its second derivative. Nothing is sampled. */
export function stretchesOf(expression: Expression): (a: number) => Stretch[] {
  return (a) =>
    cutAtKinks(expression, a).flatMap(({ start, end, leaf }) => {
      if (start === end) return [];
      if (!leaf) return { end };
      const stretches: Stretch[] = [];
      boxesOf(leaf.expression)[+(a === 1)].collect(a, start, end, stretches);
      return stretches;
    });
}
