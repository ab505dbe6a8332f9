import {
  BACKENDS,
  type BackendBenchmark,
  benchmarkBackends,
  generate,
  MinmaxError,
  resolveOverlap,
  validateProblem,
} from "overlap-minmax";
import { type Block, type Cell, tableOf } from "overlap-minmax/formats";
import { distinctNames, loadChoices } from "./choices.js";
import type { Flags } from "./flags.js";
import { loadBackend } from "./modules.js";
import { type Action, runOnFile, runOnProblem, type Task } from "./run.js";
import { onProgress } from "./terminal.js";

/** The problem for a run with no file. Its entries have two digits, as a paper's have, so that `exact` is quick. */
const GENERATED = { rows: 20, columns: 30, digits: 2 };

/** The flags that need no file. */
const OWN_FLAGS = ["format", "json", "output", "overlap", "plugin", "precision", "timeLimit"];

const rounded = (value: number | null | undefined, digits: number): Cell =>
  value === null || value === undefined ? "" : { value: Number(value.toPrecision(digits)) };

const errorText = (error: number | null): string => (error === 0 ? "0" : (error?.toExponential(1) ?? ""));

/** What the table has no room for. */
function benchNotes(list: readonly BackendBenchmark[]): string[] {
  const notes = list.flatMap(({ backend, status, reason }) =>
    reason ? [`${backend}${status === "error" ? " gave no answer" : ""}: ${reason}.`] : [],
  );
  if (list.some(({ status }) => status === "infeasible"))
    notes.push("The problem is infeasible, so these are the times to find that out.");
  if (list.some(({ status, reference }) => status === "optimal" && reference === null))
    notes.push("An error is left out where no backend with more digits could solve the problem in the time limit.");
  return notes;
}

function benchReport(list: readonly BackendBenchmark[], isCsv: boolean): Block[] {
  const head = ["backend", "milliseconds", "first quartile", "third quartile", "runs", "error", "against", "check"];
  const table = tableOf(isCsv ? [...head, "reason"] : head, list, (one) => [
    one.backend,
    ...[one.milliseconds, one.spread?.[0], one.spread?.[1]].map((time) => rounded(time, 3)),
    { value: one.runs },
    isCsv ? rounded(one.error, 2) : errorText(one.error),
    one.reference ?? "",
    one.check ?? "",
    ...(isCsv ? [one.reason ?? ""] : []),
  ]);
  return [table, ...benchNotes(list).map((note) => [note])];
}

export async function benchCommand(
  path: string | undefined,
  { backend: named, ...given }: Omit<Flags, "backend"> & { backend?: string[] },
): Promise<void> {
  const unused = path === undefined ? Object.keys(given).find((key) => !OWN_FLAGS.includes(key)) : undefined;
  if (unused) throw new MinmaxError("invalid-option", unused, "it goes with a file", { location: { option: unused } });
  // As for `decimal`, the file keeps all its digits, and a function is not refused for float64's rounding alone.
  const flags: Flags = { ...given, backend: "decimal" };
  const texts = [...new Set(named ?? BACKENDS)];
  const backends = await Promise.all(texts.map((text) => loadBackend(text, flags.output)));
  const names = distinctNames(
    backends.map((backend) => (typeof backend === "string" ? backend : backend.name)),
    texts,
  );
  const action: Action = (problem, { overlap, precision, timeLimit }) => {
    const list = benchmarkBackends(problem, { backends, overlap, precision, timeLimit, onProgress }).map(
      (entry, k) => ({ ...entry, backend: names[k] }),
    );
    const { name = "custom" } = resolveOverlap(overlap);
    return {
      data: list,
      passed: list.some(({ status }) => status === "optimal") && list.every(({ check }) => check !== "failed"),
      report: (format) => [
        [`Under ${name}; the time is the median for one solve, and the error is the largest in x.`],
        ...benchReport(list, format === "csv"),
      ],
      picture: (pictures) => pictures.benchPicture(problem, list, name, benchNotes(list)),
    };
  };
  const task: Task = { action, isDrawn: true, lineOptions: ["precision", "overlap", "timeLimit"] };
  if (path !== undefined) return runOnFile(path, flags, task);
  const choices = await loadChoices(flags);
  const { A, b } = generate({ ...GENERATED, overlap: choices.overlap });
  await runOnProblem(
    { ...task, flags, choices, name: "a generated problem" },
    { validated: validateProblem({ A, b }), warnings: [] },
    { lead: "Generated a problem", note: `uniform entries of ${GENERATED.digits} digits` },
  );
}
