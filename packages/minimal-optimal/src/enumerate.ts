import { shuffle, type Vector } from "@overlap-minmax/arithmetic";
import { type Floor, type MonotoneSystem, type Point, SHORT } from "@overlap-minmax/system/internal";
import { canDrop, drop } from "./drop.js";
import { completeOrder } from "./order.js";
import { PointKeys } from "./point-keys.js";
import { sweepPoint } from "./sweep.js";

interface Move<T> extends Floor<T> {
  readonly variable: number;
}

/** A point on the way down, with the variables that have not had their turn. */
interface State<T> {
  readonly point: Point<T>;
  readonly variables: readonly number[];
  /** The variables that dropped by too little to show in x, in rising order. */
  readonly unseen: readonly number[];
}

export interface EnumerationPlan {
  /** Variables known to be held, which need no search. */
  readonly binding?: readonly number[];
  /** The most states to search. Default no limit. */
  readonly maxStates?: number;
  /** How many whole sweeps a search that is cut short can still afford. */
  readonly spareSweeps?: number;
}

const LEAST_ORDERS = 3;
const MOST_ORDERS = 32;

/** The states that are remembered, which bounds the memory. One that is forgotten costs only the time to search it again. */
const MOST_REMEMBERED = 1_000_000;

/** The variables that compete for a row: one that all the moves together would break, or that one of them uses up. */
function competitors<T>(point: Point<T>, moves: readonly Move<T>[]): Set<number> {
  const lowest = point.clone();
  for (const { variable, value } of moves) lowest.lower(variable, value);
  const broken = new Set(lowest.rowsThatAre(SHORT));
  // Where it is not known who takes from a row, any variable may.
  if (!point.findTakers) return new Set(broken.size > 0 ? moves.map(({ variable }) => variable) : []);

  const competing = new Set<number>();
  const spenders = new Map<number, Set<number>>();
  for (const { variable, row, spendsRow } of moves)
    if (spendsRow && row !== null) spenders.set(row, (spenders.get(row) ?? new Set<number>()).add(variable));
  for (const [row, takers] of spenders) {
    if (!broken.has(row)) point.findTakers(row, lowest.x, takers);
    if (broken.has(row) || takers.size > 1) for (const j of takers) competing.add(j);
  }
  for (const row of broken) if (competing.size < moves.length) point.findTakers(row, lowest.x, competing);
  return competing;
}

/**
 * The moves that compete for slack. The others are made at once, since such a variable ends at the same value in every
 * order, and changes no other.
 */
function contestedMoves<T>({ ar }: MonotoneSystem<T>, { point, variables }: State<T>): Move<T>[] {
  const moves = variables
    .map((variable) => ({ variable, ...point.floor(variable) }))
    .filter((move) => canDrop(ar, point, move.variable, move));
  const competing = competitors(point, moves);
  for (const move of moves) if (!competing.has(move.variable)) drop(ar, point, move.variable, move);
  return moves.filter(({ variable }) => competing.has(variable));
}

function stateAfter<T>(
  { ar }: MonotoneSystem<T>,
  before: State<T>,
  moves: readonly Move<T>[],
  move: Move<T>,
): State<T> {
  const point = before.point.clone();
  const shows = ar.compare(move.value, point.x[move.variable]) < 0;
  drop(ar, point, move.variable, move);
  return {
    point,
    variables: moves.map(({ variable }) => variable).filter((j) => j !== move.variable),
    unseen: shows ? before.unseen : [...before.unseen, move.variable].sort((j, k) => j - k),
  };
}

/** A search that is cut short has stayed near one order. These are far from it: the reverse, and seeded shuffles. */
function* spreadOfOrders(variables: readonly number[], spareSweeps: number): Generator<number[]> {
  const order = variables.toReversed();
  for (let k = 0; k < Math.min(MOST_ORDERS, Math.max(LEAST_ORDERS, spareSweeps)); k++)
    yield k === 0 ? order : shuffle(order);
}

/**
 * Lazily yields the distinct minimal points that orders reach from a feasible one, the natural order's first. It
 * searches states, not orders: equal states are merged. It returns whether it got through within `maxStates`.
 */
export function* enumerateBelow<T>(
  system: MonotoneSystem<T>,
  start: Point<T>,
  { binding = [], maxStates = Number.POSITIVE_INFINITY, spareSweeps = 0 }: EnumerationPlan = {},
): Generator<Vector<T>, boolean> {
  const { columns, monitor } = system;
  const sweepIn = (order?: readonly number[]): Vector<T> =>
    sweepPoint(system, start.clone(), { binding, order: completeOrder(order, columns) }).x;
  const natural = sweepIn();
  yield natural;

  const bound = new Set(binding);
  const free = Array.from({ length: columns }, (_, j) => j).filter((j) => !bound.has(j));
  const keys = new PointKeys(system, free);
  const found = new Set([keys.of(natural)]);
  const isNew = (known: Set<string>, key: string): boolean => known.size < known.add(key).size;
  const seen = new Set<string>();
  const stack: { state: State<T>; moves: Move<T>[]; next: number }[] = [];
  let state: State<T> | undefined = { point: start.clone(), variables: free, unseen: [] };

  for (let states = 0; state; states++) {
    if (states === maxStates) {
      for (const order of spreadOfOrders(free, spareSweeps)) {
        const x = sweepIn(order);
        if (isNew(found, keys.of(x))) yield x;
      }
      return false;
    }
    monitor.advance("enumeration", states, maxStates);
    const moves = contestedMoves(system, state);
    if (moves.length > 0) stack.push({ state, moves, next: 0 });
    else if (isNew(found, keys.of(state.point.x))) yield state.point.x;
    if (seen.size >= MOST_REMEMBERED) seen.clear();

    state = undefined;
    while (!state && stack.length > 0) {
      const parent = stack[stack.length - 1];
      const child = stateAfter(system, parent.state, parent.moves, parent.moves[parent.next++]);
      if (parent.next === parent.moves.length) stack.pop();
      if (isNew(seen, `${keys.of(child.point.x)} ${child.unseen}`)) state = child;
    }
  }
  return true;
}
