import type { Probe } from "./probe.js";

/** A step smaller than this is not looked for. */
const SMALLEST_JUMP = 1e-7;

/** An interval is halved this often. It holds a jump if the last half of the halvings leave its rise all but whole. */
const HALVINGS = 40;
const KEPT_BY_A_JUMP = 0.95;

function checkPoint<T>(probe: Probe<T>, a: T, x: T, value: T, mirrored: T): void {
  const { ar } = probe;
  const at = (t: T, end: T): boolean => ar.compare(t, end) === 0;
  if (probe.differs(value, mirrored)) {
    probe.fail("O1", false, "it is not symmetric", [
      [a, x],
      [x, a],
    ]);
  }
  if (at(a, ar.zero) || at(x, ar.zero)) {
    const claim = at(a, ar.zero) ? "it is not 0 where a is 0" : "it is not 0 where x is 0";
    if (probe.differs(value, ar.zero)) probe.fail("O2", at(a, ar.zero), claim, [[a, x]]);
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
      const falling = probe.exceeds(atLow, atMiddle) ? [low, middle] : [middle, high];
      probe.fail("O4", along === "x", `it falls as ${along} rises`, falling.map(point));
      return;
    }
    const imbalance = ar.toNumber(ar.sub(ar.add(atLow, atHigh), ar.mul(ar.two, atMiddle)));
    if (Math.abs(imbalance) < SMALLEST_JUMP) return;
    if (imbalance > 0) [low, atLow] = [middle, atMiddle];
    else [high, atHigh] = [middle, atMiddle];
    if (halving === HALVINGS / 2) halfwayRise = ar.toNumber(ar.sub(atHigh, atLow));
  }
  if (ar.toNumber(ar.sub(atHigh, atLow)) > KEPT_BY_A_JUMP * halfwayRise) {
    probe.fail("O5", along === "x", `it jumps as ${along} rises`, [point(low), point(high)]);
  }
}

/** O1 to O3 at every grid point, then O4 and O5 along every grid line. */
export function checkAxioms<T>(probe: Probe<T>): void {
  const { grid } = probe;
  const table = grid.map((a) => grid.map((x) => probe.overlap.evaluate(a, x)));
  // From the middle outwards, so that a counterexample has ordinary numbers where it can.
  const offCentre = (k: number): number => Math.abs(2 * k + 1 - grid.length);
  const indices = grid.map((_, k) => k).sort((k, l) => offCentre(k) - offCentre(l));
  for (const i of indices) for (const k of indices) checkPoint(probe, grid[i], grid[k], table[i][k], table[k][i]);
  for (const i of indices) {
    for (const k of indices.filter((index) => index > 0)) {
      const ends = [grid[k - 1], grid[k]];
      checkInterval(probe, "x", grid[i], ends, [table[i][k - 1], table[i][k]]);
      checkInterval(probe, "a", grid[i], ends, [table[k - 1][i], table[k][i]]);
    }
  }
}
