import { type Quotient, quotientOf, solveQuotients, stretch } from "@overlap-minmax/overlap";
import { type Box, levelOf, lowerOf, upperOf, valueAtLevel } from "../kernel/box.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Model } from "../kernel/model.js";

/** Where the pieces of O(a, ·) end, if it has pieces. */
export function pieceEnds<T>({ overlap }: Model<T>, a: T): T[] {
  return (overlap.pieces?.(a) ?? []).map((piece) => piece.end);
}

/** The levels strictly between `low` and `high` at which a term of row i changes its formula, in rising order. */
export function breakpoints<T>(
  model: Model<T>,
  i: number,
  box: Box<T>,
  [low, high]: readonly [T, T],
  kinksAt = (a: T): T[] => pieceEnds(model, a),
): T[] {
  const { ar } = model;
  const found = new Set<T>();
  const endsOf = new Map<T, T[]>();
  model.forRow(i, (j, a) => {
    const [lower, upper] = [lowerOf(ar, box, j), upperOf(ar, box, j)];
    if (ar.compare(lower, upper) === 0) return;
    const ends = endsOf.get(a) ?? kinksAt(a);
    endsOf.set(a, ends);
    const inside = ends.filter((end) => ar.compare(lower, end) < 0 && ar.compare(end, upper) < 0);
    for (const value of [lower, ...inside, upper]) found.add(levelOf(ar, box, j, value));
  });
  return [...found]
    .filter((level) => ar.compare(low, level) < 0 && ar.compare(level, high) < 0)
    .sort(ar.compare)
    .filter((level, k, sorted) => k === 0 || ar.compare(sorted[k - 1], level) < 0);
}

/** The index of the first item that passes, where all after it pass too; the length if none does. */
export function firstPassing<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Row i's terms as functions of the level, on the stretch between two breakpoints that holds `level`. */
function termsAround<T>(model: Model<T>, i: number, box: Box<T>, level: T): Quotient<T>[] {
  const { ar, overlap } = model;
  const terms: Quotient<T>[] = [];
  model.forRow(i, (j, a) => {
    const x = valueAtLevel(ar, box, j, level);
    const moves = ar.compare(lowerOf(ar, box, j), x) < 0 && ar.compare(x, upperOf(ar, box, j)) < 0;
    const piece = moves ? overlap.pieces?.(a).find(({ end }) => ar.compare(x, end) <= 0) : undefined;
    if (!piece) terms.push({ numerator: [overlap.evaluate(a, x)], denominator: [ar.one] });
    else if (!box.weights) terms.push(quotientOf(ar, piece, overlap.name));
    else terms.push(stretch(ar, quotientOf(ar, piece, overlap.name), ar.div(ar.one, box.weights[j])));
  });
  return terms;
}

/** The least level at which row i reaches a demand, on an exact backend: bisect over the breakpoints, and solve one piece. */
export function closedFormLevel<T>(kernel: Kernel<T>, i: number, box: Box<T>, high: T, demand: T): T {
  const { model } = kernel;
  const { ar } = model;
  const raise = ar.sub(demand, model.b[i]);
  const side = (level: T): number => ar.compare(kernel.rowBalance(i, level, box), raise);
  const levels = [ar.zero, ...breakpoints(model, i, box, [ar.zero, high]), high];
  const k = firstPassing(levels.slice(0, -1), (level) => side(level) >= 0);
  if (k === 0 || side(levels[k]) <= 0) return levels[k];
  const [from, to] = [levels[k - 1], levels[k]];
  return solveQuotients(ar, termsAround(model, i, box, ar.div(ar.add(from, to), ar.two)), demand, from, to);
}
