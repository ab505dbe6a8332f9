import { constraintName, type Problem, type Result, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { Fold } from "../widgets/controls.js";
import { Table } from "../widgets/table.js";
import { inWords } from "../widgets/text.js";
import type { Solved } from "./outcome.js";

/** What may fail: "one sender", or "2 groups or lone senders". */
export function failing(problem: Problem, { faults, x }: Result): string {
  const groups = Object.values(problem.groups ?? {});
  const grouped = groups.reduce((count, members) => count + members.length, 0);
  const hasLone = grouped < (x ?? problem.variables ?? { length: Number.POSITIVE_INFINITY }).length;
  const kinds = groups.length === 0 ? ["sender"] : hasLone ? ["group", "lone sender"] : ["group"];
  return faults === 1 ? `one ${kinds.join(" or ")}` : `${faults} ${kinds.map((kind) => `${kind}s`).join(" or ")}`;
}

/** A loss by its groups, and then by the variables that are in none of them. */
export function lossInWords(problem: Problem, variables: readonly number[], groups: readonly string[] = []): string {
  const grouped = new Set(groups.flatMap((name) => Array.from(problem.groups?.[name] ?? [])));
  const lone = variables.filter((j) => !grouped.has(j) && !grouped.has(variableName(problem, j)));
  const names = [...groups, ...lone.map((j) => variableName(problem, j))];
  return inWords([...names.keys()], (k) => names[k]) || "none";
}

/** For each demand that has nothing to spare, the loss that is worst for it. */
export function WorstLosses({ problem, result }: Solved): JSX.Element | null {
  const rows = (result.worstLosses ?? []).map(({ constraint, variables, groups }) => [
    constraintName(problem, constraint),
    lossInWords(problem, variables, groups),
  ]);
  if (rows.length === 0) return null;
  return (
    <Fold title="The worst losses">
      <p class="note">Each of these demands is only just met after the loss beside it.</p>
      <Table label="Worst losses" head={["constraint", "its worst loss"]} rows={rows} />
    </Fold>
  );
}
