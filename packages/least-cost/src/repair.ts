import { bisected, float64, floatTieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { sweep } from "@overlap-minmax/minimal-optimal";
import { type Kernel, SHORT } from "@overlap-minmax/problem";

/**
 * Turns a point that may miss some rows into a minimal-optimal solution: it moves towards `top`, which is feasible,
 * until every row holds, and then sweeps in the given order.
 */
export function repair(
  kernel: Kernel<number>,
  x: Float64Array,
  top: Vector<number>,
  order: readonly number[],
): Vector<number> {
  const { b } = kernel.model;
  const towardsTop = (share: number): Float64Array =>
    x.map((value, j) => Math.min(top[j], share === 1 ? 1 : value + share * (top[j] - value)));
  const short = kernel.ledger(x).rowsThatAre(SHORT);
  const worstBalance = (share: number): number => {
    const point = towardsTop(share);
    const pinned = { lower: point, upper: point };
    return short.reduce((worst, i) => Math.min(worst, kernel.rowBalance(i, 0, pinned) + floatTieMargin(b[i]) / 2), 1);
  };
  return sweep(kernel, kernel.ledger(towardsTop(bisected(float64, worstBalance).least(0, 0, 1))), { order }).x;
}
