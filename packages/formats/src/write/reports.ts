import {
  type CostCurve,
  constraintName,
  type DemandCurve,
  numberAt,
  type Problem,
  type Result,
  type Sensitivity,
  type SolutionList,
  type Trace,
  type Verdict,
  variableName,
} from "@overlap-minmax/problem";
import { longFormsNote, rootDefinitions } from "./closed-forms.js";
import { type Block, briefly, num, tableOf } from "./document.js";
import { faultsNote, listNames, shortfalls, stoppedEarly } from "./phrases.js";
import { infeasibleReport } from "./result-report.js";
import { sensitivityTables } from "./tables.js";

/** Stages 1 to 4, and the heading of the fifth, which is the result. */
export function traceReport(problem: Problem, result: Result, trace: Trace): Block[] {
  return briefly(stages(problem, result, trace));
}

function stages(problem: Problem, result: Result, trace: Trace): Block[] {
  const sums = (heading: string, values: Trace["reachable"]): Block =>
    tableOf(["constraint", heading, "demand"], values, (sum, i) => [
      constraintName(problem, i),
      num(sum),
      num(numberAt(problem.b, i)),
    ]);
  const consistency = [
    ["1. Consistency: each row's sum with every variable at its upper bound"],
    sums("sum", trace.reachable),
  ];
  if (result.status === "infeasible") return consistency;
  const steps = trace.steps
    .filter((step) => !step.binding)
    .flatMap((step): Block[] => [
      [
        `${variableName(problem, step.variable)}: `,
        num(step.from),
        " to ",
        num(step.to),
        `, stopped by ${step.stoppedBy === null ? "its lower bound" : constraintName(problem, step.stoppedBy)}`,
      ],
      tableOf(["constraint", "still needed", "least value", "slack after"], step.rows, (row) => [
        constraintName(problem, row.constraint),
        ...[row.needed, row.least, row.slack].map(num),
      ]),
    ]);
  return [
    ...consistency,
    ["2. Optimal value, by bisection: y* = ", num(result.optimum ?? result.objective)],
    sums("sum at y*", trace.atUniform),
    [
      `3. Critical rows: ${listNames(result.critical, (i) => constraintName(problem, i))}. Binding variables: ${listNames(result.binding, (j) => variableName(problem, j))}.`,
    ],
    ["4. The iteration, over the variables that are not binding"],
    ...steps,
    [
      result.select === "order"
        ? "5. The minimal-optimal solution"
        : `5. The solution selected by ${result.select}, in place of the one above`,
    ],
  ];
}

export function solutionsReport(problem: Problem, list: SolutionList): Block[] {
  if (list.violated && list.optimum !== undefined)
    return [["Infeasible at the level ", num(list.level ?? 0), ", since y* = ", num(list.optimum), "."]];
  if (list.violated) return infeasibleReport(problem, list.violated);
  const names = list.solutions[0].map((_, j) => variableName(problem, j));
  const extent = list.complete
    ? "Every order's solution is listed; other minimal solutions may lie between them."
    : "The list is not complete: it stopped at a limit.";
  return [
    [
      `Solutions that orders reach${list.level === undefined ? "" : ` from the level ${list.level}`}: ${list.solutions.length}, with y* = `,
      num(list.objective ?? 0),
      `. ${extent}`,
    ],
    tableOf(["solution", ...names, "total"], list.solutions, (x, k) =>
      [k + 1, ...x, x.reduce<number>((sum, value) => sum + Number(value), 0)].map(num),
    ),
    ...(list.exact
      ? [
          tableOf(["solution", ...names], list.exact, (forms, k) => [
            num(k + 1),
            ...forms.map((form) => ({ form, roots: list })),
          ]),
          ...rootDefinitions(list),
          ...longFormsNote(list, list.exact.flat()),
        ]
      : []),
  ];
}

export function verdictReport(problem: Problem, verdict: Verdict): Block[] {
  const { feasible, optimal, minimal, violated, outOfBounds, canDrop, optimum } = verdict;
  const drops = tableOf(["variable", "is", "can drop to"], canDrop, (drop) => [
    variableName(problem, drop.variable),
    num(drop.from),
    num(drop.to),
  ]);
  return [
    tableOf(["check", "holds"], Object.entries({ feasible, optimal, minimal }), ([check, holds]) => [
      check,
      holds ? "yes" : "no",
    ]),
    [
      "The objective at x is ",
      num(verdict.objective),
      ...(optimum === null ? ["; the problem is infeasible."] : ["; y* is ", num(optimum), "."]),
    ],
    ...faultsNote(problem),
    ...(outOfBounds.length > 0
      ? [[`Outside their bounds: ${listNames(outOfBounds, (j) => variableName(problem, j))}`]]
      : []),
    ...(violated.length > 0 ? [shortfalls(problem, violated)] : []),
    ...(canDrop.length > 0 ? [drops] : []),
    ...(verdict.passingTolerance === undefined
      ? []
      : [
          [
            `It fails only in its last digits, as values copied from a printed table do. It passes with --tolerance ${verdict.passingTolerance.toExponential()}.`,
          ],
        ]),
  ];
}

export function sensitivityReport(problem: Problem, result: Sensitivity): Block[] {
  const { variables, constraints } = sensitivityTables(problem, result);
  return [
    ["Each variable's range over all optimal solutions, with y* = ", num(result.objective)],
    variables,
    ["How far each demand can rise before y* moves"],
    constraints,
  ];
}

export function curveReport(problem: Problem, { constraint, points, jumps }: DemandCurve): Block[] {
  return [
    [`y* against the demand of ${constraintName(problem, constraint)}; any higher demand is infeasible`],
    tableOf(["demand", "y*"], points, ({ demand, objective }) => [num(demand), num(objective)]),
    ...jumps.map(({ demand, from, to }) => [
      "Just above a demand of ",
      num(demand),
      ", y* jumps from ",
      num(from),
      " to ",
      num(to),
      ".",
    ]),
  ];
}

export function costCurveReport(curve: CostCurve): Block[] {
  const { points, stopped } = curve;
  const [first] = points;
  return [
    ["The least cost against the level, from y* to where it stops falling"],
    tableOf(["level", "cost", "lower bound", "saving, %"], points, ({ level, cost, lowerBound }) =>
      [level, cost, lowerBound, first.cost > 0 ? Number((100 * (1 - cost / first.cost)).toFixed(1)) : 0].map(num),
    ),
    ...(stopped === "gap" ? [] : [[`${stoppedEarly(curve)}; each cost is the best it found.`]]),
  ];
}
