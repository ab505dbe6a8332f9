import { type Problem, solve, verify } from "overlap-minmax";

/**
 * An order that reaches a solution, without the variables that never drop. Lowering one variable only raises the floors
 * of the others, and none above the solution, so any variable whose floor is its value there can go next.
 */
export function orderReaching(problem: Problem, x: readonly number[]): number[] {
  const point = [...(solve(problem).uniform ?? [])];
  const order: number[] = [];
  for (;;) {
    const next = verify(problem, point).canDrop.filter(
      ({ variable, from, to }) => x[variable] - to <= 1e-9 * from && !order.includes(variable),
    );
    if (next.length === 0) return order;
    for (const { variable } of next) {
      point[variable] = x[variable];
      order.push(variable);
    }
  }
}
