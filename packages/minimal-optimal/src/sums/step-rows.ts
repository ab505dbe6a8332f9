import type { Need, StepRow } from "@overlap-minmax/problem";
import type { SumPoint, SumSystem } from "@overlap-minmax/problem/internal";
import { LOOSE } from "@overlap-minmax/system/internal";
import type { StepDetail } from "../steps.js";

/** What each row needs from variable j, and the least value that gives it, before the variable drops. */
function rowFigures<T>(system: SumSystem<T>, point: SumPoint<T>, j: number): Omit<StepRow<T>, "slack">[] {
  const { ar, model, plateaus } = system;
  const current = point.x[j];
  // The rows that fail with the variable at 0 are those that need something of it.
  const needs = new Map<number, Need<T>>();
  const blockers = point.blockers(j);
  for (let need = blockers.next(ar.zero); need; need = blockers.next(ar.zero)) needs.set(need.row, need);

  const figures: Omit<StepRow<T>, "slack">[] = [];
  model.forColumn(j, (constraint, a) => {
    const [term, need] = [model.overlap.evaluate(a, current), needs.get(constraint)];
    if (ar.compare(system.b[constraint], ar.zero) > 0 && point.needsWholeTerm(constraint, j))
      figures.push({ constraint, needed: term, least: plateaus.floorInTightRow(constraint, a, j, current) });
    else if (need) figures.push({ constraint, needed: need.target, least: point.leastFor(need, j, ar.zero) });
    else figures.push({ constraint, needed: ar.sub(term, point.slackFor(constraint, j)), least: ar.zero });
  });
  return figures;
}

/** The figures of a step's rows, in a system of sums. */
export function stepRows<T>(system: SumSystem<T>, point: SumPoint<T>): StepDetail<T> {
  const slackOf = (i: number): T => (point.standing(i) === LOOSE ? point.residual(i) : system.ar.zero);
  return (j) => {
    const figures = rowFigures(system, point, j);
    return () => figures.map((figure) => ({ ...figure, slack: slackOf(figure.constraint) }));
  };
}
