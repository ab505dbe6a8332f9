import { float64 } from "@overlap-minmax/arithmetic";
import {
  constraintName,
  type Infeasible,
  numberAt,
  type Optimal,
  type Problem,
  type Result,
  type Violation,
  variableName,
} from "@overlap-minmax/problem";
import { closedForms } from "./closed-forms.js";
import {
  type Block,
  briefly,
  type Cell,
  leadingRows,
  MOST_ROWS,
  num,
  SHOWN_ROWS,
  type Table,
  tableOf,
} from "./document.js";
import { faultsNote, listNames, shortfalls, stoppedEarly } from "./phrases.js";
import { bestEffortTable, constraintTable, solutionTable, type Totals, withTotals } from "./tables.js";

const TOTALS_HEADING = "Each variable, with its total flow to all constraints:";

export function infeasibleReport(problem: Problem, violated: readonly Violation[]): Block[] {
  return [
    ["Infeasible: these constraints fall short even with every variable at its upper bound."],
    shortfalls(problem, violated),
    ...roundingNote(problem, violated),
  ];
}

function roundingNote(problem: Problem, violated: readonly Violation[]): Block[] {
  const near = violated.filter((row) => row.likelyRounding);
  if (near.length === 0) return [];
  const names = listNames(
    near.map((row) => row.constraint),
    (i) => constraintName(problem, i),
  );
  const cause = "That is likely rounding in the data, as when a spreadsheet sums a demand in floating point.";
  return [
    [
      `Short only in the last digits: ${names}. ${cause} Round the demand down to what is reached, or give --best-effort.`,
    ],
  ];
}

function doubtNote(
  problem: Problem,
  { backend, digits, unsettled }: Result,
  uncertain: readonly number[] = [],
): Block[] {
  if (uncertain.length === 0) return [];
  const names = listNames(uncertain, (j) => variableName(problem, j));
  const adaptive = {
    "plain-function": "More digits cannot be tried, since the function runs on float64 only.",
    "size-limit": `The problem is too large for more digits${digits === undefined ? "" : ` than ${digits}`}.`,
    precision: `${digits} digits, the most that it may use, do not settle it.`,
    "no-gain": `It stopped at ${digits} digits, since half as many gave the same values. --backend exact or decimal may settle it.`,
  }[unsettled ?? "precision"];
  const size = backend === "decimal" ? "in the digits shown" : "by more than 1e-9 of the scale";
  return [
    [
      `Warning: rounding leaves these variables uncertain, perhaps ${size}: ${names}. ${backend === "adaptive" ? adaptive : "--backend adaptive settles them."}`,
    ],
  ];
}

/** The gap is rounded up, so that the search would indeed have ended with it. */
function soonerNote({ sooner }: Pick<Optimal, "sooner">): Block[] {
  if (!sooner) return [];
  const near = Number(sooner.gap.toPrecision(2));
  const step = 10 ** (Math.floor(Math.log10(sooner.gap)) - 1);
  const gap = near >= sooner.gap ? near : Number((near + step).toPrecision(2));
  return [[`With --gap ${gap.toExponential()} it would have ended after ${Number(sooner.seconds.toPrecision(2))} s.`]];
}

function costs(problem: Problem, result: Optimal): Block[] {
  const total = (x: Optimal["x"]): number =>
    x.reduce<number>((sum, value, j) => sum + Number(value) * (problem.cost?.values[j] ?? 1), 0);
  const [ours, uniform] = [total(result.x), total(result.uniform)];
  const saving = (uniform > 0 ? 100 * (1 - ours / uniform) : 0).toFixed(1);
  const lines: Block[] = [
    [
      problem.cost ? "Cost " : "Total ",
      num(ours),
      " against ",
      num(uniform),
      ` for the uniform solution: a saving of ${saving}%.`,
    ],
  ];
  if (result.gap === undefined) return lines;
  const early = result.stopped === "gap" ? "" : ` ${stoppedEarly(result)}; this is the best it found.`;
  return [
    ...lines,
    [
      `No ${result.level === undefined ? "optimal solution" : "solution at this level"} costs less than `,
      num(result.lowerBound ?? 0),
      `: a gap of ${result.gap.toExponential(1)}.${early}`,
    ],
    ...soonerNote(result),
  ];
}

/** The constraints with the highest prices. */
function dearestDemands(problem: Problem, { prices = [] }: Optimal): Block[] {
  const priced = [...prices.keys()].filter((i) => prices[i] > 0).sort((i, k) => prices[k] - prices[i]);
  if (priced.length === 0) return [];
  return [
    ["The dearest demands, by what one more unit of each adds to the cost at this level:"],
    tableOf(["constraint", "demand", "price"], priced.slice(0, SHOWN_ROWS), (i) => [
      constraintName(problem, i),
      num(numberAt(problem.b, i)),
      num(prices[i]),
    ]),
  ];
}

function scaleNote({ scale, overlap, scaleCancels }: Result): Block[] {
  if (scale === undefined) return [];
  const effect = scaleCancels
    ? `Under ${overlap} it cancels out of every term, and is only the most that x may be.`
    : `Under ${overlap} it shapes the answer: each term is S·O(a/S, x/S), so another S can give another y*.`;
  return [["Values are in the data's units, with the scale S = ", num(scale), `. ${effect}`]];
}

/** A long table's first rows by its own measure, under a line that sums the rest up. */
function summed(table: Table, summary: () => string): Block[] {
  if (table.length <= MOST_ROWS || !table.leading) return [table];
  const rows = leadingRows(table.length, table.leading.measure);
  return [
    [`${summary()} The ${SHOWN_ROWS} ${table.leading.called}:`],
    tableOf(table.head, rows, (k) => [...table.row(k)]),
  ];
}

function variables(problem: Problem, result: Optimal, totals?: Totals): Block[] {
  const blocks = summed(withTotals(solutionTable(problem, result), totals), () => {
    const levels = result.x.map((value, j) => Number(value) * (problem.weights?.values[j] ?? 1));
    const top = Number(result.objective) * (1 - 8 * float64.roundoff);
    const idle = levels.filter((level) => level === 0).length;
    const busy = levels.filter((level) => level > 0 && level >= top).length;
    const peak = result.level === undefined ? "y*" : "the largest value";
    return `Of ${levels.length} variables, ${busy} at ${peak}, ${levels.length - busy - idle} between and ${idle} at 0.`;
  });
  if (!totals) return blocks;
  // A table that is cut has a heading of its own.
  return blocks.length === 1 ? [[TOTALS_HEADING], ...blocks] : [...blocks, ["A total flow is to all constraints."]];
}

function constraints(problem: Problem, result: Optimal): Block[] {
  return summed(constraintTable(problem, result), () => {
    const tight = result.slack.filter((value) => Number(value) === 0).length;
    return `Of ${result.slack.length} constraints, ${tight} with no slack.`;
  });
}

function noSolution(problem: Problem, result: Infeasible, totals?: Totals): Block[] {
  const { violated, level, optimum, bestEffort } = result;
  const atLevel: Block[] = [
    [
      "Infeasible at the level ",
      num(level ?? 0),
      ...(optimum === undefined ? [", and at any other."] : [", since y* = ", num(optimum), "."]),
    ],
    ...(violated.length > 0 ? [shortfalls(problem, violated)] : []),
  ];
  const verdict = [
    ...(level === undefined ? infeasibleReport(problem, violated) : atLevel),
    ...faultsNote(problem),
    ...scaleNote(result),
  ];
  if (!bestEffort) return [...verdict, ["For the best that can be done, add --best-effort."]];
  const { objective, cost } = bestEffort;
  return [
    ...verdict,
    [
      "Best effort, with each demand cut to what its row can reach: the largest value is ",
      num(objective),
      ...(cost === undefined ? [] : [", at a cost of ", num(cost)]),
      ".",
    ],
    ...doubtNote(problem, result, bestEffort.uncertain),
    ...soonerNote(bestEffort),
    ...(totals ? [[TOTALS_HEADING]] : []),
    withTotals(bestEffortTable(problem, bestEffort), totals),
  ];
}

function headline({ objective, level, optimum = objective }: Optimal): Cell[] {
  const usual = ["Optimal value y* = ", num(optimum)];
  return level === undefined
    ? usual
    : [...usual, "; at the level ", num(level), ", this solution's largest value is ", num(objective)];
}

/** `brief` cuts long decimals to nine digits, as suits the end of a trace. `totals` are those of `flows`. */
export function resultReport(problem: Problem, result: Result, brief = false, totals?: Totals): Block[] {
  if (brief && typeof (result.objective ?? result.violated[0]?.required) === "string")
    return [
      ...briefly(resultReport(problem, result, false, totals)),
      ["Figures are cut to nine digits; --json has them in full."],
    ];
  if (result.status === "infeasible") return noSolution(problem, result, totals);
  const cut = Math.max(result.x.length, result.slack.length) > MOST_ROWS;
  return [
    [
      ...headline(result),
      `  (${result.overlap}; ${result.backend}${result.digits ? ` with ${result.digits} digits` : ""}, ${result.kernel} kernel; selected by ${result.select})`,
    ],
    ...faultsNote(problem),
    ...scaleNote(result),
    ...doubtNote(problem, result, result.uncertain),
    [`Critical constraints: ${listNames(result.critical, (i) => constraintName(problem, i))}`],
    [`Binding variables: ${listNames(result.binding, (j) => variableName(problem, j))}`],
    ...variables(problem, result, totals),
    ...constraints(problem, result),
    ...closedForms(problem, result),
    ...costs(problem, result),
    ...dearestDemands(problem, result),
    ...(cut ? [["For every variable, use --format csv; for the slacks, add --table constraints."]] : []),
  ];
}
