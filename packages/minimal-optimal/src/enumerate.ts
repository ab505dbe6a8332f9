import type { Arithmetic, Vector } from "@overlap-minmax/arithmetic";
import { type Floor, type Point, type PointSystem, SHORT } from "@overlap-minmax/system/internal";
import { canDrop, drop } from "./drop.js";
import { completeOrder } from "./order.js";
import { PointSet } from "./point-set.js";
import { sweepPoint } from "./sweep.js";

export interface Move<T> extends Floor<T> {
  readonly variable: number;
}

/** A point on the way down, with the variables that have not had their turn. */
interface State<P> {
  readonly point: P;
  readonly variables: readonly number[];
  /** The variables that dropped by too little to show in x, in rising order. */
  readonly unseen: readonly number[];
}

export interface EnumerationPlan<T, P> {
  /** Variables known to be held, which need no search. */
  readonly binding?: readonly number[];
  /** The most states to search. Default no limit. */
  readonly maxStates?: number;
  /** Orders to try if the search is cut short, from the variables that are not held. */
  lastOrders?(variables: readonly number[]): Iterable<readonly number[]>;
  /**
   * The variables that compete for some row, given the point at which they have all made their moves. By default that
   * is all of them, unless every row holds even there.
   */
  competitors?(point: P, moves: readonly Move<T>[], lowest: P): Set<number>;
}

/** The states that are remembered, which bounds the memory. One that is forgotten costs only the time to search it again. */
const MOST_REMEMBERED = 500_000;

/**
 * The moves that compete for slack. The others are made at once, since such a variable ends at the same value in every
 * order, and changes no other.
 */
function contestedMoves<T, P extends Point<T>>(
  ar: Arithmetic<T>,
  { point, variables }: State<P>,
  plan: EnumerationPlan<T, P>,
): Move<T>[] {
  const moves = variables
    .map((variable) => ({ variable, ...point.floor(variable) }))
    .filter((move) => canDrop(ar, point, move.variable, move));
  const lowest = point.clone();
  for (const { variable, value } of moves) lowest.lower(variable, value);
  const competing =
    plan.competitors?.(point, moves, lowest) ?? new Set(lowest.rowsThatAre(SHORT).length > 0 ? variables : []);
  for (const move of moves) if (!competing.has(move.variable)) drop(ar, point, move.variable, move);
  return moves.filter(({ variable }) => competing.has(variable));
}

function stateAfter<T, P extends Point<T>>(
  ar: Arithmetic<T>,
  before: State<P>,
  moves: readonly Move<T>[],
  move: Move<T>,
): State<P> {
  const point = before.point.clone();
  const shows = ar.compare(move.value, point.x[move.variable]) < 0;
  drop(ar, point, move.variable, move);
  return {
    point,
    variables: moves.map(({ variable }) => variable).filter((j) => j !== move.variable),
    unseen: shows ? before.unseen : [...before.unseen, move.variable].sort((j, k) => j - k),
  };
}

/**
 * Lazily yields the distinct minimal points that orders reach from a feasible one, the natural order's first. It
 * searches states, not orders: equal states are merged. It returns whether it got through within `maxStates`.
 */
export function* enumerateBelow<T, P extends Point<T>>(
  system: PointSystem<T>,
  start: P,
  plan: EnumerationPlan<T, P> = {},
): Generator<Vector<T>, boolean> {
  const { ar, columns, monitor } = system;
  const { binding, maxStates = Number.POSITIVE_INFINITY } = plan;
  const sweepIn = (order?: readonly number[]): Vector<T> =>
    sweepPoint(system, start.clone(), { binding, order: completeOrder(order, columns) }).x;
  const natural = sweepIn();
  yield natural.slice();

  const bound = new Set(binding);
  const free = Array.from({ length: columns }, (_, j) => j).filter((j) => !bound.has(j));
  const found = new PointSet(system, start, free);
  found.add(natural);
  let seen = new PointSet(system, start, free);
  const stack: { state: State<P>; moves: Move<T>[]; next: number }[] = [];
  let state: State<P> | undefined = { point: start.clone(), variables: free, unseen: [] };

  for (let states = 0; state; states++) {
    if (states === maxStates) {
      for (const order of plan.lastOrders?.(free) ?? []) {
        const x = sweepIn(order);
        if (found.add(x)) yield x.slice();
      }
      return false;
    }
    monitor.advance("enumeration", states, maxStates);
    const moves: Move<T>[] = contestedMoves(ar, state, plan);
    if (moves.length > 0) stack.push({ state, moves, next: 0 });
    else if (found.add(state.point.x)) yield state.point.x.slice();
    if (seen.size >= MOST_REMEMBERED) seen = new PointSet(system, start, free);

    state = undefined;
    while (!state && stack.length > 0) {
      const parent = stack[stack.length - 1];
      const child = stateAfter(ar, parent.state, parent.moves, parent.moves[parent.next++]);
      if (parent.next === parent.moves.length) stack.pop();
      if (seen.add(child.point.x.slice(), child.unseen.join())) state = child;
    }
  }
  return true;
}
