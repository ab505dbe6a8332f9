import { type Arithmetic, CHECK_MARGINS, MinmaxError, tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { sideOf } from "@overlap-minmax/arithmetic/internal";
import { constraintName, type Kernel, type Ledger, lowerOf, type Model, SHORT, upperOf } from "@overlap-minmax/problem";

/** How far a written value may be from the one it stands for: the tolerance, and its last few places. */
export function uncertainty<T>(ar: Arithmetic<T>, value: T, tolerance: T): T {
  return ar.add(tolerance, ar.mul(ar.abs(value), ar.mul(ar.resolution, ar.from(8))));
}

/** x with every value moved by its uncertainty, within its bounds. */
export function moved<T>({ model }: Kernel<T>, x: Vector<T>, direction: "up" | "down", tolerance: T): Vector<T> {
  const { ar, box } = model;
  const point = x.slice();
  for (let j = 0; j < x.length; j++) {
    const by = uncertainty(ar, x[j], tolerance);
    point[j] =
      direction === "up"
        ? ar.min(upperOf(ar, box, j), ar.add(x[j], by))
        : ar.max(lowerOf(ar, box, j), ar.sub(x[j], by));
  }
  return point;
}

/** x moved into its bounds, and the variables that lay outside them by more than their uncertainty. */
export function withinBounds<T>(
  { ar, box }: Model<T>,
  x: Vector<T>,
  tolerance: T,
): { point: Vector<T>; outOfBounds: number[] } {
  const point = x.slice();
  const outOfBounds: number[] = [];
  for (let j = 0; j < x.length; j++) {
    point[j] = ar.min(upperOf(ar, box, j), ar.max(lowerOf(ar, box, j), x[j]));
    if (ar.compare(ar.abs(ar.sub(point[j], x[j])), uncertainty(ar, point[j], tolerance)) > 0) outOfBounds.push(j);
  }
  return { point, outOfBounds };
}

/** The rows that miss their demand at a ledger's point, by more than rounding or the tolerance on x explains. */
export function failingRows<T>(kernel: Kernel<T>, ledger: Ledger<T>, tolerance: T): number[] {
  const { ar, b } = kernel.model;
  const short = ledger.rowsThatAre(SHORT);
  if (short.length === 0) return short;
  const generous = kernel.ledger(moved(kernel, ledger.x, "up", tolerance));
  const allowance = (i: number): T => ar.mul(ar.from(CHECK_MARGINS), tieMargin(ar, b[i]));
  return short.filter((i) => sideOf(ar, generous.balance(i), allowance(i)) === SHORT);
}

/** Sums every row afresh at x, and refuses a solution that misses one. `finished` is as in `Kernel.ledger`. */
export function confirm<T>(kernel: Kernel<T>, x: Vector<T>, finished?: Ledger<T>): Ledger<T> {
  const { ar, monitor, overlap, problem } = kernel.model;
  monitor.advance("check", 0, 1);
  const ledger = kernel.ledger(x, false, finished);
  const [row] = failingRows(kernel, ledger, ar.zero);
  if (row === undefined) return ledger;
  const reason =
    `the solution misses this row by ${-ar.toNumber(ledger.balance(row))}, so it is not returned; check that ` +
    `${overlap.name} is non-decreasing and continuous in x, and that any inverse it declares is right`;
  throw new MinmaxError("solver-failure", `constraint ${constraintName(problem, row)}`, reason, { location: { row } });
}
