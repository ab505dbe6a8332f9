/**
 * Why an open gap always has something to branch on. When no point improves the LP, its value is the node's bound, and
 * the mean of its mixtures costs that much. If the mean meets every row, it is a solution, and the node closes. If it
 * misses a row, which the mixtures do meet, then some variable's mixture gives that row more than its mean does. That
 * variable mixes two different points, so its range can be cut between them, and the same mixture fits neither half.
 *
 * So only the rows that are short count, and in each only a variable's excess, never its deficit: in a sum over all rows,
 * a concave term could hide the convex one that keeps the gap open.
 *
 * The argument takes the LP's rows as met exactly. HiGHS meets them to a tolerance, so where a row's sum has no slope left
 * at the solution, a mixture may pass that is really short, and the bound stays a little low. Ranges are then halved,
 * which needs no LP: a half that is short at its top holds no solution, and any other costs at least what its bottom does.
 */
import { SHORT } from "@overlap-minmax/problem";
import type { Master } from "./master.js";
import type { Presolved } from "./presolved.js";
import type { Variable } from "./variable.js";

/**
 * A cut lies this share of the way from the mean to the middle of the mixture, so that both halves shrink. On crowded
 * problems, cutting at the mean itself took up to three times the nodes, and cutting halfway a tenth more.
 */
const TOWARDS_MIDDLE = 0.1;

export interface Cut {
  readonly variable: Variable;
  readonly at: number;
  readonly mean: number;
}

/** The cut of the variable whose excess in the short rows is worth the most; undefined if no row is short by an excess. */
export function chooseCut(presolved: Presolved, master: Master, x: Float64Array): Cut | undefined {
  const { slots } = presolved.entries;
  const ledger = presolved.kernel.ledger(x);
  const isShort = presolved.rows.map((i) => ledger.standing(i) === SHORT);
  let best: (Cut & { worth: number; excess: number }) | undefined;
  for (const variable of presolved.variables) {
    const mixture = variable.linear ? [] : master.mixtureOf(variable);
    if (mixture.length < 2) continue;
    const mean = x[variable.column];
    const ends = mixture.map(({ t }) => t);
    const at = mean + TOWARDS_MIDDLE * ((Math.min(...ends) + Math.max(...ends)) / 2 - mean);
    let [worth, excess] = [0, 0];
    for (let k = variable.start; k < variable.end; k++) {
      if (!isShort[slots[k]]) continue;
      const promised = mixture.reduce((sum, { t, share }) => sum + share * presolved.gain(variable, k, t), 0);
      const more = Math.max(0, promised - presolved.gain(variable, k, mean));
      excess += more;
      worth += master.multipliers[slots[k]] * more;
    }
    // A short row may have no multiplier, if the mixtures meet it with room to spare. The excess itself then decides.
    const isBetter = !best || worth > best.worth || (worth === best.worth && excess > best.excess);
    if (excess > 0 && isBetter && variable.from < at && at < variable.to) best = { variable, at, mean, worth, excess };
  }
  return best;
}

/** The cut through the middle of the range that spans the most cost, among the variables of the row with the highest price. */
export function halveWidest({ variables, entries }: Presolved, { multipliers }: Master): Cut | undefined {
  const dearest = multipliers.indexOf(multipliers.reduce((most, one) => Math.max(most, one), 0));
  const spanOf = ({ cost, from, to }: Variable): number => cost * (to - from);
  const [variable] = variables
    .filter(({ start, end }) => entries.slots.subarray(start, end).includes(dearest))
    .sort((p, q) => spanOf(q) - spanOf(p));
  const at = variable && (variable.from + variable.to) / 2;
  return variable && variable.from < at && at < variable.to ? { variable, at, mean: at } : undefined;
}
