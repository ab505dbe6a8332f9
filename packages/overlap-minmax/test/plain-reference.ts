// The method from its definitions, in over 200 digits. It shares no code with the solver.
import { add, below, div, exp, ln, max, min, mul, neg, ONE, of, pow, sign, sub, TWO, toNumber, ZERO } from "./wide.js";

const isOne = (x) => !below(x, ONE);
const root = (x, p) => pow(x, div(ONE, p));
const odds = (x) => div(sub(ONE, x), x);

/** A t-norm from its additive generator g, whose inverse is h: O(a, x) = h(g(a) + g(x)). */
const generated = (g, h) => ({
  term: (a, x) => (sign(x) <= 0 ? ZERO : isOne(x) ? a : isOne(a) ? x : h(add(g(a), g(x)))),
  inverse: (a, target) => (isOne(a) ? target : below(target, a) ? h(sub(g(target), g(a))) : ONE),
});

/** For each family: its term, and the least x at which that reaches a target above 0. */
const FAMILIES = {
  "power-product": (p) => ({ term: (a, x) => pow(mul(a, x), p), inverse: (a, target) => div(root(target, p), a) }),
  "power-min": (p) => ({ term: (a, x) => pow(min(a, x), p), inverse: (_, target) => root(target, p), plateau: min }),
  hamacher: (p) => ({
    term: (a, x) => div(mul(a, x), add(p, mul(sub(ONE, p), sub(add(a, x), mul(a, x))))),
    inverse: (a, t) => div(mul(t, add(p, mul(sub(ONE, p), a))), sub(a, mul(t, mul(sub(ONE, p), sub(ONE, a))))),
  }),
  frank(p) {
    const rise = (x) => sub(pow(p, x), ONE);
    const log = (x) => div(ln(add(ONE, x)), ln(p));
    return {
      term: (a, x) => log(div(mul(rise(a), rise(x)), sub(p, ONE))),
      inverse: (a, target) => log(div(mul(rise(target), sub(p, ONE)), rise(a))),
    };
  },
  dombi: (p) =>
    generated(
      (x) => pow(odds(x), p),
      (s) => div(ONE, add(ONE, root(s, p))),
    ),
  yager: (p) =>
    generated(
      (x) => pow(sub(ONE, x), p),
      (s) => max(ZERO, sub(ONE, root(s, p))),
    ),
  "schweizer-sklar": (p) =>
    generated(
      (x) => sub(ONE, pow(x, p)),
      (s) => root(sub(ONE, s), p),
    ),
  "aczel-alsina": (p) =>
    generated(
      (x) => pow(neg(ln(x)), p),
      (s) => exp(neg(root(s, p))),
    ),
};

/** Thrown where even these digits cannot place a value, as at 1e-400 from the foot of a root. */
export class OutOfDigits extends Error {}

const abs = (x) => max(x, neg(x));
const [TIE, SOLVED] = [of(1e-130), of(1e-150)];

/** The root of a rising f in [low, high]: false position, with a halving whenever that has not halved the residual. */
function rootOf(f, size, ends) {
  let [low, high] = ends;
  let [under, over] = ends.map(f);
  for (let step = 0, side = 0, halve = false, last = over; step < 1500; step++) {
    const share = halve ? div(ONE, TWO) : div(under, sub(under, over));
    const t = add(low, mul(share, sub(high, low)));
    const value = f(t);
    if (below(abs(value), mul(size, SOLVED))) return t;
    if (below(sub(high, low), mul(high, of(1e-200)))) break;
    if (sign(value) > 0) [high, over, under] = [t, value, side > 0 ? div(under, TWO) : under];
    else [low, under, over] = [t, value, side < 0 ? div(over, TWO) : over];
    [side, halve, last] = [sign(value), !halve && !below(mul(TWO, abs(value)), last), abs(value)];
  }
  throw new OutOfDigits();
}

/** The rows of a problem, with one for each loss if a variable may fail. */
function rowsOf({ A, b, faults }) {
  const rows = A.flatMap((row, i) =>
    (faults ? [...row.keys()] : [-1]).map((lost) => ({
      demand: of(b[i]),
      entries: row.flatMap((a, j) => (a > 0 && j !== lost ? [[j, of(a)]] : [])),
    })),
  );
  return rows.filter(({ demand }) => sign(demand) > 0);
}

/** The solution in natural order, or the fairest, as plain numbers; undefined if there is none. */
export function reference(problem, { level, select }) {
  const [, family, parameter] = /^(.*)\((.*)\)$/.exec(problem.overlap);
  const { term, inverse, plateau = (_, x) => x } = FAMILIES[family](of(parameter));
  const weights = problem.A[0].map((_, j) => of(problem.weights?.[j] ?? 1));
  const floors = weights.map(() => ZERO);
  const highest = weights.reduce(max);
  const pointAt = (z) => weights.map((w, j) => max(floors[j], below(z, w) ? div(z, w) : ONE));
  const residual = ({ demand, entries }, x) => entries.reduce((sum, [j, a]) => add(sum, term(a, x[j])), neg(demand));
  const sideOf = (row, value) => (below(abs(value), mul(row.demand, TIE)) ? 0 : sign(value));
  const side = (row, x) => sideOf(row, residual(row, x));
  const floorInTightRow = (a, x) => (sign(term(a, x)) > 0 ? plateau(a, x) : ZERO);

  function levelOf(row) {
    if (side(row, pointAt(ZERO)) >= 0) return ZERO;
    // A row that only just holds at the top holds where each term has become what it is there.
    if (side(row, pointAt(highest)) === 0)
      return row.entries.reduce((z, [j, a]) => max(z, mul(weights[j], floorInTightRow(a, ONE))), ZERO);
    return rootOf((z) => residual(row, pointAt(z)), row.demand, [ZERO, highest]);
  }

  let rows = rowsOf(problem);
  if (rows.some((row) => side(row, pointAt(level === undefined ? highest : of(level))) < 0)) return undefined;
  while (select === "leximax" && rows.length > 0) {
    const [row, z] = rows.map((one) => [one, levelOf(one)]).reduce((p, q) => (below(p[1], q[1]) ? q : p));
    const x = pointAt(z);
    if (sign(z) > 0) for (const [j, a] of row.entries) floors[j] = max(floors[j], floorInTightRow(a, x[j]));
    rows = rows.filter((other) => other !== row && side(other, floors) < 0);
  }
  if (select === "leximax") return floors.map(toNumber);

  const x = pointAt(level === undefined ? rows.map(levelOf).reduce(max, ZERO) : of(level));
  for (const j of x.keys()) {
    let [floor, stopper] = [ZERO];
    for (const row of rows) {
      const [, a] = row.entries.find(([k]) => k === j) ?? [];
      if (!a) continue;
      const slack = residual(row, x);
      const target = sub(term(a, x[j]), slack);
      if (sideOf(row, target) <= 0 && sideOf(row, slack) > 0) continue;
      const least = sideOf(row, slack) > 0 ? inverse(a, target) : floorInTightRow(a, x[j]);
      if (below(floor, least)) [floor, stopper] = [least, row];
    }
    x[j] = min(x[j], floor);
    if (stopper && side(stopper, x) !== 0) throw new OutOfDigits();
  }
  return x.map(toNumber);
}
