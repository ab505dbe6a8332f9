import { bisected, float64, floatTieMargin } from "@overlap-minmax/arithmetic";
import { floatSum } from "@overlap-minmax/arithmetic/internal";
import { SHORT } from "@overlap-minmax/problem";
import { LP_ACCURACY } from "./highs.js";
import type { Presolved } from "./presolved.js";
import type { Work } from "./work.js";

/** An LP's solution is good to about this share of a range, and a value so near to a clean one stands for it. */
const SNAP = 1e-11;

function snapped(x: number, low: number, high: number): number {
  const reach = SNAP * (high - low);
  if (x <= low + reach || x >= high - reach) return x <= low + reach ? low : high;
  return float64.simplest(x - reach / 100, x + reach / 100) ?? x;
}

/** Raises the variables of row i by one share of their room, until the row holds. */
function meetRow({ kernel, low, high, terms }: Presolved, i: number, x: Float64Array): void {
  const { model } = kernel;
  const [columns, entries]: number[][] = [[], []];
  model.forRow(i, (j, a) => {
    columns.push(j);
    entries.push(a);
  });
  const a = Float64Array.from(entries);
  const [point, out] = [a.slice(), a.slice()];
  // Aiming half a margin high keeps the plain sum's rounding on the safe side.
  const demand = model.b[i] + floatTieMargin(model.b[i]) / 2;
  // Variables that are in use go first, so that a row short by a rounding error leaves the zeros alone.
  for (const all of [false, true]) {
    const balanceAt = (share: number): number => {
      columns.forEach((j, k) => {
        point[k] = all || x[j] > low[j] ? Math.min(high[j], share === 1 ? 1 : x[j] + share * (high[j] - x[j])) : x[j];
      });
      terms(a, 0, a.length, point, 1, out);
      return floatSum(out) - demand;
    };
    if (!all && balanceAt(1) < -floatTieMargin(demand)) continue;
    const search = bisected(float64, balanceAt);
    balanceAt(search.least(Math.min(0, search.at(1)), 0, 1));
    for (const [k, j] of columns.entries()) x[j] = point[k];
    return;
  }
}

/** Turns a point that may miss some rows into a feasible one, nearby and below the uniform solution. */
export function* repair(presolved: Presolved, given: Float64Array): Work<Float64Array> {
  const { kernel, low, high } = presolved;
  const x = given.map((value, j) => snapped(value, low[j], high[j]));
  const ledger = kernel.ledger(x);
  const { b, overlap } = kernel.model;
  const pinned = { lower: x, upper: x };
  for (const i of ledger.rowsThatAre(SHORT).sort((p, q) => ledger.balance(p) / b[p] - ledger.balance(q) / b[q])) {
    // Where a term is steep at the start, a value too small to be trusted can still carry its row.
    kernel.model.forRow(i, (j, a) => {
      const wanted = Math.min(high[j], given[j]);
      if (
        x[j] === low[j] &&
        wanted > x[j] &&
        overlap.evaluate(a, wanted) - overlap.evaluate(a, x[j]) > LP_ACCURACY * b[i]
      )
        x[j] = wanted;
    });
    if (kernel.rowBalance(i, 0, pinned) < 0) meetRow(presolved, i, x);
    yield;
  }
  return x;
}
