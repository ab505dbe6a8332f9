import { type CommonOptions, MinmaxError, type ValidatedProblem } from "overlap-minmax";
import {
  type Block,
  printable,
  type ReadResult,
  recordsOf,
  renderCsv,
  renderLatex,
  renderText,
  type Table,
  withNames,
} from "overlap-minmax/formats";
import { displayName } from "./files.js";
import { type Flags, type Format, formatOf, REPORT_FORMATS } from "./flags.js";
import { inputsOf, readInput } from "./input.js";
import { loadPlugin } from "./modules.js";
import { checkOutput, isStream, write } from "./output.js";
import { checked } from "./overlap.js";
import { clearProgress, INTERRUPTED, onProgress, raiseExitCode, tell } from "./terminal.js";

/** What a command makes of one problem. */
export interface Outcome {
  /** One result, or a list of them. */
  readonly data: object;
  readonly passed: boolean;
  /** The table that --table asks for, in place of the report. */
  readonly table?: Table;
  report(format: Format): Block[];
}

export type Action = (
  problem: ValidatedProblem<string>,
  options: CommonOptions,
  flags: Flags,
) => Outcome | Promise<Outcome>;

export function render(format: Format, data: object, report: () => Block[]): Iterable<string> {
  // JSON escapes only the first block of control characters by itself.
  if (format === "json") return [`${printable(JSON.stringify(data))}\n`];
  return format === "csv" ? renderCsv(report()) : [(format === "latex" ? renderLatex : renderText)(report())];
}

/** Each result with the problem's id and names, for a program that has only this to go by. */
function jsonOf(problem: ValidatedProblem<string>, { data, table }: Outcome): object {
  const named = (result: object): object =>
    withNames(problem, { id: problem.id, ...result, ...(table && { table: recordsOf(table) }) });
  return Array.isArray(data) ? data.map(named) : named(data);
}

/** Reads a file, runs a command on each problem in it, and writes the results. */
export async function runOnFile(path: string, flags: Flags, action: Action): Promise<void> {
  const { backend, precision, timeLimit, output } = flags;
  checkOutput(output, [...inputsOf(path, flags), flags.plugin]);
  const chosen = checked(flags.plugin ? await loadPlugin(flags.plugin) : flags.overlap, { backend, precision });
  const name = displayName(path);

  async function attempt({ validated: problem, warnings }: ReadResult): Promise<Outcome> {
    for (const warning of warnings) tell("warning", `${name}: ${warning}`);
    const overlap = chosen ?? checked(problem.overlap, { backend, precision });
    const outcome = await action(problem, { overlap, backend, precision, timeLimit, onProgress }, flags);
    clearProgress();
    if (!outcome.passed) raiseExitCode(1);
    if (!outcome.passed && outcome.table)
      tell("warning", `${name}: it is infeasible${flags.bestEffort ? ", so this is the best effort" : ""}`);
    return outcome;
  }

  const input = await readInput(path, flags);
  if ("problem" in input) {
    const format = formatOf(flags, REPORT_FORMATS);
    const outcome = await attempt(input);
    const { rows, columns } = input.validated.matrix;
    const read = `Read ${name}: ${rows} constraints, ${columns} variables (${input.description})`;
    const data = format === "json" ? jsonOf(input.validated, outcome) : {};
    return write(
      render(format, data, () => [[read], ...(outcome.table ? [outcome.table] : outcome.report(format))]),
      output,
    );
  }

  if (formatOf(flags, ["json"]) !== "json")
    throw new MinmaxError("invalid-option", "--format", "JSON Lines input gives one JSON result a line");
  const lines: string[] = [];
  const streams = isStream(output);
  for await (const item of input) {
    let data: object;
    try {
      if ("error" in item) throw item.error;
      data = jsonOf(item.validated, await attempt(item));
    } catch (thrown) {
      if (!(thrown instanceof MinmaxError)) throw thrown;
      const { code, place, message } =
        "error" in item ? thrown : thrown.at(`${name}, line ${item.line}, ${thrown.place}`);
      tell("error", message);
      raiseExitCode(2);
      data = {
        id: "error" in item ? item.id : item.validated.id,
        status: "error",
        line: item.line,
        error: { code, place, message },
      };
    }
    const line = render("json", data, () => []);
    if (streams) await write(line, output);
    else lines.push(...line);
    if (process.exitCode === INTERRUPTED) break;
  }
  if (!streams) await write(lines, output);
}
