import { bisected, float64, floatTieMargin } from "@overlap-minmax/arithmetic";
import { SHORT } from "@overlap-minmax/problem";
import { LP_ACCURACY, LP_GAP } from "./highs.js";
import type { Presolved } from "./presolved.js";
import { inSteps, type Work } from "./work.js";

/** A value that is as near to a clean one as an LP can tell stands for it. */
function snapped(x: number, low: number, high: number): number {
  const reach = LP_GAP * (high - low);
  if (x <= low + reach || x >= high - reach) return x <= low + reach ? low : high;
  return float64.simplest(x - reach / 100, x + reach / 100) ?? x;
}

/** A variable that a short row may raise, and what the row gains for a unit of cost by a first small step of it. */
interface Candidate {
  readonly j: number;
  readonly from: number;
  readonly worth: number;
}

/** Raises variables of a short row by one share of their room, until it holds: the most useful one, if that is enough. */
function meetRow({ kernel, low, high, costs }: Presolved, i: number, shortfall: number, x: Float64Array): void {
  const { b, overlap } = kernel.model;
  const all: Candidate[] = [];
  kernel.model.forRow(i, (j, a) => {
    if (x[j] >= high[j]) return;
    const to = Math.min(high[j], x[j] + Math.max(shortfall, LP_ACCURACY * x[j]));
    const gain = overlap.evaluate(a, to) - overlap.evaluate(a, x[j]);
    all.push({ j, from: x[j], worth: gain > 0 ? gain / (to - x[j]) / costs[j] : 0 });
  });
  // A row that is short by a rounding error leaves the zeros alone, if the variables in use can make that up for nothing.
  const negligible = LP_ACCURACY * all.reduce((sum, { j, from }) => sum + costs[j] * from, 0);
  const inUse = all.filter(({ j, from, worth }) => from > low[j] && shortfall / worth <= negligible);
  const useful = inUse.length > 0 ? inUse : all.filter(({ worth }) => worth > 0);
  const best = useful.length > 1 ? [useful.reduce((p, q) => (q.worth > p.worth ? q : p))] : [];
  const pinned = { lower: x, upper: x };
  for (const raised of [best, useful, all]) {
    if (raised.length === 0) continue;
    const balanceAt = (share: number): number => {
      for (const { j, from } of raised)
        x[j] = share === 1 ? high[j] : Math.min(high[j], from + share * (high[j] - from));
      return kernel.rowBalance(i, 0, pinned);
    };
    const search = bisected(float64, balanceAt);
    const most = search.at(1);
    const isEnough = raised === all || most >= -floatTieMargin(b[i]) / 2;
    balanceAt(isEnough ? search.least(Math.min(0, most), 0, 1) : 0);
    if (isEnough) return;
  }
}

/** Turns a point that may miss some rows into a feasible one, nearby and below the uniform solution. */
export function* repair(presolved: Presolved, given: Float64Array): Work<Float64Array> {
  const { kernel, low, high } = presolved;
  const x = given.map((value, j) => snapped(value, low[j], high[j]));
  const ledger = kernel.ledger(x);
  const { b, overlap } = kernel.model;
  const pinned = { lower: x, upper: x };
  const short = ledger.rowsThatAre(SHORT).sort((p, q) => ledger.balance(p) / b[p] - ledger.balance(q) / b[q]);
  yield* inSteps(short.length, (place) => {
    const i = short[place];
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
    const balance = kernel.rowBalance(i, 0, pinned);
    if (balance < 0) meetRow(presolved, i, -balance, x);
  });
  return x;
}
