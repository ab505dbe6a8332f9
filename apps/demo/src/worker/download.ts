import { flows, MinmaxError, trace, validateProblem } from "overlap-minmax";
import {
  flowTable,
  problemJson,
  problemTable,
  renderCsv,
  renderLatex,
  resultReport,
  solutionTable,
  tableOf,
  traceReport,
  withNames,
} from "overlap-minmax/formats";
import { constraintCount, type Draft, parse } from "../document/draft.js";
import { setUp, solve } from "./solve.js";

/** A problem with bad cells is written as it was typed, to be mended later. */
function problemFile(draft: Draft, isJson: boolean): string[] {
  const { problem, faults } = parse(draft);
  const unwritable = [...faults.keys()].find((place) => place in draft.changes || place.startsWith("group"));
  if (unwritable) throw new Error(faults.get(unwritable));
  if (problem.groups && !isJson) throw new Error("A CSV file cannot hold groups. Download problem.json, which can.");
  try {
    const stored = validateProblem(problem);
    return [...(isJson ? problemJson(stored, draft.overlap) : renderCsv([problemTable(stored, draft.overlap)]))];
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    // A large problem has no grid to write as typed, so a bad change has to be mended first.
    if (Object.keys(draft.changes).length > 0) throw error;
    if (draft.large)
      return problemFile(
        { ...draft, scale: String(draft.large.scale ?? ""), failures: String(draft.large.faults ?? "") },
        isJson,
      );
    if (isJson) return [JSON.stringify(problem)];
    const [head, ...lines] = draft.grid;
    const settings = [
      ["scale", draft.scale],
      ["faults", draft.failures],
      ["overlap", draft.overlap],
    ].map((line) => head.map((_, c) => line[c] ?? ""));
    const filled = [...lines, ...settings].filter(
      (line, i) => i < constraintCount(draft.grid) || line.slice(1).some(Boolean),
    );
    return [...renderCsv([tableOf(head, filled, (line) => line)])];
  }
}

export function csv({
  head,
  rows,
}: {
  head: readonly string[];
  rows: readonly (readonly (string | number)[])[];
}): string[] {
  return [
    ...renderCsv([
      tableOf(head, rows, (row) => row.map((cell) => (typeof cell === "number" ? { value: cell } : cell))),
    ]),
  ];
}

export async function download({ draft, name }: { draft: Draft; name: string }): Promise<string[]> {
  if (name.startsWith("problem")) return problemFile(draft, name.endsWith("json"));
  const { problem, options } = setUp(draft);
  const stored = validateProblem(problem);
  const result = await solve(draft);
  if (name === "flows.csv")
    return [...renderCsv([flowTable(stored, result.x ? flows(problem, result.x.map(Number)) : { flows: [] })])];
  if (name === "result.json") return [JSON.stringify(withNames(stored, result))];
  const report = resultReport(stored, result);
  if (name === "result.csv")
    return [...renderCsv(result.status === "optimal" ? [solutionTable(stored, result, true)] : report)];
  if (draft.large) return [renderLatex(report)];
  const steps = draft.select === "order" ? traceReport(stored, result, trace(problem, options)) : [];
  return [renderLatex([problemTable({ ...stored, groups: undefined }), ...steps, ...report])];
}
