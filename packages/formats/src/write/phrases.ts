import { constraintName, type Problem, type Violation, variableName } from "@overlap-minmax/problem";
import { type Block, ledBy, num, type Table, tableOf } from "./document.js";

const MOST_NAMES = 12;
const MOST_MEMBERS = 4;

export function listNames(indices: readonly number[], name: (index: number) => string): string {
  const more = indices.length > MOST_NAMES ? `, ... (${indices.length} in all)` : "";
  return indices.length === 0 ? "none" : indices.slice(0, MOST_NAMES).map(name).join(", ") + more;
}

/** Names a loss, for a cell of a table: its groups, and then the variables that fail alone. */
export function lossNamer(problem: Problem): (variables?: readonly number[], groups?: readonly string[]) => string {
  const groupOf = new Map(problem.groups?.flatMap(({ name, variables }) => variables.map((j) => [j, name])));
  return (variables = [], groups = []) => {
    const alone = variables.filter((j) => !groupOf.has(j)).map((j) => variableName(problem, j));
    return [...new Set([...groups, ...variables.flatMap((j) => groupOf.get(j) ?? [])]), ...alone].join(", ");
  };
}

/** What a problem must survive, and which variables fail together. */
export function faultsNote(problem: Problem): Block[] {
  const { faults, groups = [], matrix } = problem;
  if (!faults) return [];
  const unit = groups.length > 0 ? "group" : "variable";
  const any = faults === 1 ? `any one ${unit}` : `any ${faults} ${unit}s`;
  const rule = [`Every constraint must hold after the loss of ${any}. Its figures are those of its worst loss.`];
  if (groups.length === 0) return [rule];
  const sizes = listNames([...groups.keys()], (k) => {
    const { name, variables } = groups[k];
    const members = variables.map((j) => variableName(problem, j));
    return `${name} (${members.length > MOST_MEMBERS ? `${members.length} variables` : members.join(", ")})`;
  });
  const hasOthers = groups.reduce((count, { variables }) => count + variables.length, 0) < matrix.columns;
  return [rule, [`Groups: ${sizes}.${hasOthers ? " Each other variable is a group of its own." : ""}`]];
}

export function shortfalls(problem: Problem, violated: readonly Violation[]): Table {
  const head = ["constraint", "demand", "reached", "short by", ...(problem.faults ? ["without"] : [])];
  const nameLoss = lossNamer(problem);
  const table = tableOf(head, violated, (row) => [
    constraintName(problem, row.constraint),
    ...[row.required, row.reachable, row.shortfall].map(num),
    ...(problem.faults ? [nameLoss(row.lost, row.lostGroups)] : []),
  ]);
  return ledBy(table, "that fall furthest short", (k) => -Number(violated[k].shortfall));
}

/** Why a search for least cost ended before it reached its gap. */
export function stoppedEarly({ stopped, failure }: { readonly stopped?: string; readonly failure?: string }): string {
  const failed = `the solver HiGHS failed${failure ? `: ${failure}` : ""}`;
  const cause = stopped === "solver-failure" ? failed : failure ? `${stopped}, after ${failed}` : stopped;
  return `The search stopped early (${cause})`;
}
