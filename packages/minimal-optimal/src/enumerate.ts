import { shuffle, type Vector } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { type Kernel, type Ledger, SHORT, type Uniform } from "@overlap-minmax/problem";
import { floorOf } from "./floor.js";
import { sweep } from "./iteration.js";
import { PointKeys } from "./point-keys.js";

interface Move<T> {
  readonly variable: number;
  readonly to: T;
}

/** The default bound on states, and the entries that the search may read to fill it: on float64, and elsewhere. */
const MOST_STATES = 50_000;
const FLOAT_BUDGET = 2e8;
const PORTABLE_BUDGET = 2e6;

const LEAST_ORDERS = 3;
const MOST_ORDERS = 32;

/** A bound on states that keeps the search to seconds. */
export function defaultMaxStates<T>({ model }: Kernel<T>): number {
  const size = model.entries.length + 50 * model.columns + model.rows;
  const budget = model.isFloat64() ? FLOAT_BUDGET : PORTABLE_BUDGET;
  return Math.max(1, Math.min(MOST_STATES, Math.floor(budget / size)));
}

/**
 * The moves that compete for slack. The others are made at once: a variable whose drop takes nothing from any row that
 * all the drops together would break ends at the same value in every order, and changes no other.
 */
function contestedMoves<T>(kernel: Kernel<T>, ledger: Ledger<T>, variables: readonly number[]): Move<T>[] {
  const { model } = kernel;
  const { ar, overlap } = model;
  const moves = variables
    .map((variable) => ({ variable, to: floorOf(kernel, ledger, variable).value }))
    .filter(({ variable, to }) => ar.compare(to, ledger.x[variable]) < 0);
  const lowest = ledger.clone();
  for (const { variable, to } of moves) lowest.lower(variable, to);
  const contested = new Set<number>();
  for (const i of lowest.rowsThatAre(SHORT)) {
    model.forRow(i, (j, a) => {
      if (contested.has(j) || lowest.x[j] === ledger.x[j]) return;
      const term = overlap.evaluate(a, ledger.x[j]);
      if (tieSide(ar, ar.sub(term, overlap.evaluate(a, lowest.x[j])), term) > 0) contested.add(j);
    });
    if (contested.size === moves.length) break;
  }
  for (const { variable, to } of moves) if (!contested.has(variable)) ledger.lower(variable, to);
  return moves.filter(({ variable }) => contested.has(variable));
}

/** A search that is cut short has stayed near one order. These are far from it: the reverse, and seeded shuffles. */
function* spreadOfOrders(variables: readonly number[], affordable: number): Generator<number[]> {
  const order = variables.toReversed();
  for (let k = 0; k < Math.min(MOST_ORDERS, Math.max(LEAST_ORDERS, affordable / 2)); k++)
    yield k === 0 ? order : shuffle(order);
}

/**
 * Lazily yields the distinct solutions that orders reach, the natural order's first. It searches states, not orders:
 * binding variables are skipped, and equal states merged. It returns whether it got through within `maxStates`.
 */
export function* enumerateSolutions<T>(
  kernel: Kernel<T>,
  uniform: Uniform<T>,
  binding: readonly number[],
  maxStates: number = defaultMaxStates(kernel),
): Generator<Vector<T>, boolean> {
  const { ar, columns, monitor } = kernel.model;
  const natural = sweep(kernel, uniform.ledger.clone(), { binding }).x;
  yield natural;

  const bound = new Set(binding);
  const free = Array.from({ length: columns }, (_, j) => j).filter((j) => !bound.has(j));
  const keys = new PointKeys(ar, free);
  const found = new Set([keys.of(natural)]);
  const seen = new Set<string>();
  const stack: { ledger: Ledger<T>; moves: Move<T>[]; next: number }[] = [];
  let state: { ledger: Ledger<T>; variables: number[] } | undefined = {
    ledger: uniform.ledger.clone(),
    variables: free,
  };

  for (let states = 0; state; states++) {
    if (states === maxStates) {
      for (const order of spreadOfOrders(free, defaultMaxStates(kernel))) {
        const { x } = sweep(kernel, uniform.ledger.clone(), { binding, order });
        if (found.size < found.add(keys.of(x)).size) yield x;
      }
      return false;
    }
    monitor.advance("enumeration", states, maxStates);
    const moves = contestedMoves(kernel, state.ledger, state.variables);
    if (moves.length > 0) stack.push({ ledger: state.ledger, moves, next: 0 });
    else if (found.size < found.add(keys.of(state.ledger.x)).size) yield state.ledger.x;

    state = undefined;
    while (!state && stack.length > 0) {
      const parent = stack[stack.length - 1];
      const { variable, to } = parent.moves[parent.next++];
      if (parent.next === parent.moves.length) stack.pop();
      const ledger = parent.ledger.clone();
      ledger.lower(variable, to);
      if (seen.size === seen.add(keys.of(ledger.x)).size) continue;
      state = { ledger, variables: parent.moves.map((move) => move.variable).filter((j) => j !== variable) };
    }
  }
  return true;
}
