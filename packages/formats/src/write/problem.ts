import { MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import {
  checkEntryCount,
  columnOf,
  constraintName,
  numberAt,
  type Problem,
  rowStartOf,
  VARIABLE_LISTS,
  variableName,
} from "@overlap-minmax/problem";
import { AUGMENTED } from "../augmented.js";
import { num, type Table } from "./document.js";

function storedRow({ matrix }: Problem, i: number): [column: number, value: Numeric][] {
  const start = rowStartOf(matrix, i);
  return Array.from({ length: rowStartOf(matrix, i + 1) - start }, (_, k) => [
    columnOf(matrix, start + k),
    numberAt(matrix.entries, start + k),
  ]);
}

function fullRow(problem: Problem, i: number): Numeric[] {
  const row = new Array<Numeric>(problem.matrix.columns).fill(0);
  for (const [j, value] of storedRow(problem, i)) row[j] = value;
  return row;
}

const listOf = (numbers: Problem["b"]): Numeric[] => Array.from(numbers.values, (_, k) => numberAt(numbers, k));

/** A heading for the demands that no variable has. */
function demandHeading(names: readonly string[]): string {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  return ["b", "demand", "rhs"].find((heading) => !taken.has(heading)) ?? "demands";
}

/** The problem as the table that the readers take, which has no place for groups. */
export function problemTable(problem: Problem, overlap?: string): Table {
  if (problem.groups) throw new MinmaxError("unsupported", "groups", "a table cannot hold them; write JSON");
  const { rows, columns } = problem.matrix;
  checkEntryCount(rows * columns, "the problem as a table");
  const lists = VARIABLE_LISTS.flatMap((key) => (problem[key] ? [[key, ...listOf(problem[key]).map(num), ""]] : []));
  const rest = new Array<string>(columns).fill("");
  if (problem.scale !== undefined) lists.push(["scale", num(problem.scale), ...rest]);
  if (problem.faults) lists.push(["faults", num(problem.faults), ...rest]);
  if (overlap !== undefined) lists.push(["overlap", overlap, ...rest]);
  const names = Array.from({ length: columns }, (_, j) => variableName(problem, j));
  return {
    head: ["constraint", ...names, demandHeading(names)],
    length: rows + lists.length,
    row: (i) =>
      i < rows
        ? [constraintName(problem, i), ...[...fullRow(problem, i), numberAt(problem.b, i)].map(num)]
        : lists[i - rows],
  };
}

/** The problem as JSON on one line, in pieces. */
export function* problemJson(problem: Problem, overlap?: string): Generator<string> {
  const { rows, columns, pattern } = problem.matrix;
  yield pattern ? `{"A":{"rows":${rows},"columns":${columns},"entries":[` : '{"A":[';
  for (let i = 0, separator = ""; i < rows; i++) {
    const items = JSON.stringify(
      pattern ? storedRow(problem, i).map((entry) => [i, ...entry]) : [fullRow(problem, i)],
    ).slice(1, -1);
    if (items === "") continue;
    yield separator + items;
    separator = ",";
  }
  const lists = Object.fromEntries(VARIABLE_LISTS.map((key) => [key, problem[key] && listOf(problem[key])]));
  const membersOf = ({ variables }: { variables: readonly number[] }): (string | number)[] =>
    variables.map((j) => problem.variables?.[j] ?? j);
  const rest = {
    b: listOf(problem.b),
    overlap,
    scale: problem.scale,
    faults: problem.faults,
    groups: problem.groups && Object.fromEntries(problem.groups.map((group) => [group.name, membersOf(group)])),
    id: problem.id,
    variables: problem.variables,
    constraints: problem.constraints,
    ...lists,
  };
  yield `${pattern ? "]}" : "]"},${JSON.stringify(rest).slice(1)}\n`;
}

/** [A b] in Matrix Market's coordinate form, which has no place for names, costs, weights, bounds, a scale or faults. */
export function* problemMatrixMarket(problem: Problem): Generator<string> {
  if (problem.groups) throw new MinmaxError("unsupported", "groups", "Matrix Market cannot hold them; write JSON");
  const lost = [...VARIABLE_LISTS, "variables", "constraints", "scale", "faults"].find(
    (key) => problem[key as keyof Problem],
  );
  if (lost) throw new MinmaxError("unsupported", lost, "Matrix Market cannot hold it; write JSON or CSV");
  const { rows, columns, entries } = problem.matrix;
  yield `%%MatrixMarket matrix coordinate real general\n${AUGMENTED}\n${rows} ${columns + 1} ${entries.values.length + rows}\n`;
  for (let i = 0; i < rows; i++) {
    const row = [...storedRow(problem, i), [columns, numberAt(problem.b, i)] as const];
    yield row.map(([j, value]) => `${i + 1} ${j + 1} ${value}\n`).join("");
  }
}
