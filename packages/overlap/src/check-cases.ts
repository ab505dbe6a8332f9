import type { Expression } from "@overlap-minmax/expression";
import { cutAtKinks, jumpsOf, transposed } from "@overlap-minmax/expression/internal";
import type { Probe } from "./probe.js";

/** The grid, and a line through the middle of every stretch that the kinks of the other argument cut out. */
function linesFor(across: Expression, grid: readonly number[]): Set<number> {
  const middles = grid.flatMap((t) => cutAtKinks(across, t).map(({ start, end }) => (start + end) / 2));
  return new Set([...grid, ...middles]);
}

/** Finds the boundaries of every `if` along lines of a and of x, and fails where the cases on the two sides do not meet. */
export function checkCases<T>(probe: Probe<T>, expression: Expression): void {
  const { ar } = probe;
  const grid = probe.fromTheMiddle.map((k) => ar.toNumber(probe.grid[k]));
  const [alongX, alongA] = [expression, transposed(expression)];
  for (const [along, graph, across] of [
    ["x", alongX, alongA],
    ["a", alongA, alongX],
  ] as const) {
    for (const fixed of linesFor(across, grid)) {
      // O(0, x) is 0 by the solver's own rule, whatever the cases say.
      const jump = fixed > 0 && jumpsOf(graph, fixed).find(({ height }) => height > probe.leastJump);
      if (!jump) continue;
      const place = Number(((jump.between[0] + jump.between[1]) / 2).toFixed(10));
      const points = jump.between.map((t): [T, T] =>
        along === "x" ? [ar.from(fixed), ar.from(t)] : [ar.from(t), ar.from(fixed)],
      );
      const where = `${along} = ${place} for ${along === "x" ? "a" : "x"} = ${fixed}`;
      probe.fail("O5", true, `it jumps between two cases at ${where}`, points);
      return;
    }
  }
}
