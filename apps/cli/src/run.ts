import { type CommonOptions, MinmaxError, type ValidatedProblem } from "overlap-minmax";
import { type BatchLine, type Block, type ReadResult, recordsOf, type Table, withNames } from "overlap-minmax/formats";
import { type Choices, checked, loadChoices, onBackend } from "./choices.js";
import { displayName } from "./files.js";
import { DRAWN_FORMATS, type Flags, type Format, formatOf, REPORT_FORMATS } from "./flags.js";
import { inputsOf, readInput } from "./input.js";
import {
  COMMON_OPTIONS,
  type LineOption,
  type LineOptions,
  placeInLine,
  readLineOptions,
  withLineOptions,
} from "./line-options.js";
import { checkOutput, isStream, write } from "./output.js";
import { type Painter, render, renderSvg } from "./render.js";
import { clearProgress, INTERRUPTED, onProgress, raiseExitCode, tell } from "./terminal.js";

/** What a command makes of one problem. */
export interface Outcome {
  /** One result, or a list of them. */
  readonly data: object;
  readonly passed: boolean;
  /** The table that --table asks for, in place of the report. */
  readonly table?: Table;
  report(format: Format): Block[];
  readonly picture?: Painter;
}

export type Action = (
  problem: ValidatedProblem<string>,
  options: CommonOptions,
  flags: Flags,
) => Outcome | Promise<Outcome>;

/** A command on a problem. */
export interface Task {
  readonly action: Action;
  /** Whether its outcomes have a picture. */
  readonly isDrawn?: boolean;
  /** The options that a line of JSON Lines may have. Default: the common ones. */
  readonly lineOptions?: readonly LineOption[];
}

/** A task with its flags, and with the function and the backend that those choose. */
export interface Invocation extends Task {
  readonly flags: Flags;
  readonly choices: Choices;
  /** What messages call the input. */
  readonly name: string;
}

type Input = Pick<ReadResult, "validated" | "warnings">;

/** Each result with the problem's id and names, for a program that has only this to go by. */
function jsonOf(problem: ValidatedProblem<string>, { data, table }: Outcome): object {
  const named = (result: object): object =>
    withNames(problem, { id: problem.id, ...result, ...(table && { table: recordsOf(table) }) });
  return Array.isArray(data) ? data.map(named) : named(data);
}

async function attempt(
  run: Invocation,
  { validated: problem, warnings }: Input,
  own: LineOptions = {},
): Promise<Outcome> {
  for (const warning of warnings) tell("warning", `${run.name}: ${warning}`);
  const flags = withLineOptions(run.flags, own);
  const { precision, timeLimit } = flags;
  const backend = (own.backend as Choices["backend"]) ?? run.choices.backend;
  const overlap = checked(own.overlap ?? run.choices.overlap ?? problem.overlap, { backend, precision });
  const outcome = await onBackend(backend, () =>
    run.action(problem, { overlap, backend, precision, timeLimit, onProgress }, flags),
  );
  clearProgress();
  if (!outcome.passed) raiseExitCode(1);
  if (!outcome.passed && outcome.table)
    tell("warning", `${run.name}: it is infeasible${flags.bestEffort ? ", so this is the best effort" : ""}`);
  return outcome;
}

/** Runs a task on one problem, and writes the result. `origin` has the words before and after the problem's size. */
export async function runOnProblem(
  run: Invocation,
  input: Input,
  origin: { lead: string; note: string },
): Promise<void> {
  const { flags, name } = run;
  const format = formatOf(flags, run.isDrawn ? DRAWN_FORMATS : REPORT_FORMATS);
  if (format === "svg" && (flags.table || flags.trace))
    throw new MinmaxError("invalid-option", flags.table ? "--table" : "--trace", "a picture has no place for it");
  const outcome = await attempt({ ...run, flags: { ...flags, format } }, input);
  const { rows, columns } = input.validated.matrix;
  const size = `${rows} constraints, ${columns} variables`;
  if (format === "svg" && outcome.picture)
    return write(await renderSvg(outcome.picture, `From ${name}: ${size}.`), flags.output);
  const data = format === "json" ? jsonOf(input.validated, outcome) : {};
  const heading = `${origin.lead}: ${size} (${origin.note})`;
  return write(
    render(format, data, () => [[heading], ...(outcome.table ? [outcome.table] : outcome.report(format))]),
    flags.output,
  );
}

/** The result of one line; or if it is bad, its error as data. */
async function answer(run: Invocation, item: BatchLine): Promise<object> {
  let own: LineOptions = {};
  try {
    if ("error" in item) throw item.error;
    own = readLineOptions(item.options, run.lineOptions ?? COMMON_OPTIONS);
    return jsonOf(item.validated, await attempt(run, item, own));
  } catch (thrown) {
    if (!(thrown instanceof MinmaxError)) throw thrown;
    const { code, place, message } =
      "error" in item ? thrown : thrown.at(`${run.name}, line ${item.line}, ${placeInLine(thrown.place, own)}`);
    tell("error", message);
    raiseExitCode(2);
    const id = "error" in item ? item.id : item.validated.id;
    return { id, status: "error", line: item.line, error: { code, place, message } };
  }
}

async function runOnLines(run: Invocation, items: Iterable<BatchLine> | AsyncIterable<BatchLine>): Promise<void> {
  const { output } = run.flags;
  if (formatOf(run.flags, ["json"]) !== "json")
    throw new MinmaxError("invalid-option", "--format", "JSON Lines input gives one JSON result a line");
  const lines: string[] = [];
  const streams = isStream(output);
  for await (const item of items) {
    const line = render("json", await answer(run, item), () => []);
    if (streams) await write(line, output);
    else lines.push(...line);
    if (process.exitCode === INTERRUPTED) break;
  }
  if (!streams) await write(lines, output);
}

/** Reads a file, runs a task on each problem in it, and writes the results. */
export async function runOnFile(path: string, flags: Flags, task: Task): Promise<void> {
  checkOutput(flags.output, inputsOf(path, flags));
  const run: Invocation = { ...task, flags, choices: await loadChoices(flags), name: displayName(path) };
  // A module's backend may have any number of digits, so the file is read as for `exact`, which keeps them all.
  const keepsDigits = typeof run.choices.backend === "object";
  const input = await readInput(path, keepsDigits ? { ...flags, backend: "exact" } : flags);
  if ("problem" in input) return runOnProblem(run, input, { lead: `Read ${run.name}`, note: input.description });
  return runOnLines(run, input);
}
