import { hasCases, type Interval, mayJumpWithin } from "@overlap-minmax/expression/internal";
import { checkCases } from "./check-cases.js";
import type { Probe } from "./probe.js";

/** A step smaller than this is not looked for. */
const SMALLEST_JUMP = 1e-7;

/** An interval is halved this often. It holds a jump if the last half of the halvings leave its rise all but whole. */
const HALVINGS = 40;
const KEPT_BY_A_JUMP = 0.95;

function checkPoint<T>(probe: Probe<T>, a: T, x: T, value: T, mirrored: T): void {
  const { ar } = probe;
  const at = (t: T, end: T): boolean => ar.compare(t, end) === 0;
  const pair = [
    [a, x],
    [x, a],
  ] as const;
  if (probe.differs(value, mirrored) && !probe.isRounding(ar.sub(value, mirrored), pair))
    probe.fail("O1", false, "it is not symmetric", pair);
  if (at(a, ar.zero) || at(x, ar.zero)) {
    const claim = at(a, ar.zero) ? "it is not 0 where a is 0" : "it is not 0 where x is 0";
    if (probe.differs(value, ar.zero) && !probe.isRounding(value, [[a, x]]))
      probe.fail("O2", at(a, ar.zero), claim, [[a, x]]);
  } else if (ar.compare(value, ar.zero) <= 0) {
    probe.fail("O2", false, "it is 0 where neither argument is", [[a, x]]);
  }
  if (at(a, ar.one) && at(x, ar.one)) {
    if (probe.differs(value, ar.one)) probe.fail("O3", false, "it is not 1 at (1, 1)", [[a, x]]);
  } else if (ar.compare(value, ar.one) >= 0) {
    probe.fail("O3", false, "it is 1 away from (1, 1)", [[a, x]]);
  }
}

/** Follows the steeper half of one grid interval, until the function looks straight or a fall or a jump shows. */
function checkInterval<T>(probe: Probe<T>, along: "a" | "x", fixed: T, ends: readonly T[], values: readonly T[]): void {
  const { ar } = probe;
  const point = (t: T): [T, T] => (along === "x" ? [fixed, t] : [t, fixed]);
  let [low, high] = ends;
  let [atLow, atHigh] = values;
  let halfwayRise = 0;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = ar.div(ar.add(low, high), ar.two);
    const atMiddle = probe.overlap.evaluate(...point(middle));
    if (probe.exceeds(atLow, atMiddle) || probe.exceeds(atMiddle, atHigh)) {
      const first = probe.exceeds(atLow, atMiddle);
      const falling = (first ? [low, middle] : [middle, high]).map(point);
      if (!probe.isRounding(ar.sub(atMiddle, first ? atLow : atHigh), falling))
        probe.fail("O4", along === "x", `it falls as ${along} rises`, falling);
      return;
    }
    const imbalance = ar.toNumber(ar.sub(ar.add(atLow, atHigh), ar.mul(ar.two, atMiddle)));
    if (Math.abs(imbalance) < SMALLEST_JUMP) return;
    if (imbalance > 0) [low, atLow] = [middle, atMiddle];
    else [high, atHigh] = [middle, atMiddle];
    if (halving === HALVINGS / 2) halfwayRise = ar.toNumber(ar.sub(atHigh, atLow));
  }
  if (ar.toNumber(ar.sub(atHigh, atLow)) <= KEPT_BY_A_JUMP * halfwayRise) return;
  // A graph jumps only between cases, or where it divides by 0. The rest is a steep root.
  const { expression } = probe.overlap;
  const corners = [point(low), point(high)];
  const [a, x] = [0, 1].map((side): Interval => [ar.toNumber(corners[0][side]), ar.toNumber(corners[1][side])]);
  if (!expression || mayJumpWithin(expression, a, x))
    probe.fail("O5", along === "x", `it jumps as ${along} rises`, corners);
}

/** The cases of a graph, then O1 to O3 at every grid point, then O4 and O5 along every grid line. */
export function checkAxioms<T>(probe: Probe<T>): void {
  const { grid } = probe;
  const table = grid.map((a) => grid.map((x) => probe.overlap.evaluate(a, x)));
  const indices = probe.fromTheMiddle;
  const { expression } = probe.overlap;
  if (expression && hasCases(expression)) checkCases(probe, expression);
  for (const i of indices) for (const k of indices) checkPoint(probe, grid[i], grid[k], table[i][k], table[k][i]);
  for (const i of indices) {
    for (const k of indices.filter((index) => index > 0)) {
      const ends = [grid[k - 1], grid[k]];
      checkInterval(probe, "x", grid[i], ends, [table[i][k - 1], table[i][k]]);
      checkInterval(probe, "a", grid[i], ends, [table[k - 1][i], table[k][i]]);
    }
  }
}
