import { existsSync } from "node:fs";
import { type CommonOptions, MinmaxError, type ProblemInput, validateProblem } from "overlap-minmax";
import {
  type Block,
  isBatch,
  printable,
  type ReadOptions,
  readBatch,
  readDemands,
  readProblem,
  renderCsv,
  renderLatex,
  renderText,
} from "overlap-minmax/formats";
import { checkOutput, displayName, readBytes, write } from "./files.js";
import { type Flags, type Format, formatOf, REPORT_FORMATS } from "./flags.js";
import { checked, loadPlugin } from "./overlap.js";
import { clearProgress, onProgress, raiseExitCode, tell } from "./terminal.js";

export type Stored = ReturnType<typeof validateProblem>;

/** What a command makes of one problem. */
export interface Outcome {
  readonly data: object;
  readonly passed: boolean;
  report(problem: Stored, format: Format): Block[];
}

export type Action = (
  problem: ProblemInput<string>,
  options: CommonOptions,
  flags: Flags,
) => Outcome | Promise<Outcome>;

export function render(format: Format, data: object, report: () => Block[]): Iterable<string> {
  // JSON escapes only the first block of control characters by itself.
  if (format === "json") return [`${printable(JSON.stringify(data))}\n`];
  return format === "csv" ? renderCsv(report()) : [(format === "latex" ? renderLatex : renderText)(report())];
}

async function readOptions(path: string, { b, sheet, backend = "float64" }: Flags): Promise<ReadOptions> {
  const options = { name: displayName(path), sheet, keepDigits: !backend.startsWith("float64") };
  if (b === undefined || b === "last") return { ...options, b };
  const isList = b !== "-" && !existsSync(b) && /^[[\s]*[-+.\d][^a-df-z]*$/i.test(b);
  return {
    ...options,
    b: await readDemands(isList ? b : await readBytes(b), { name: isList ? "--b" : displayName(b) }),
  };
}

/** Reads a file, runs a command on each problem in it, and writes the results. */
export async function runOnFile(path: string, flags: Flags, action: Action): Promise<void> {
  const { backend, precision, timeLimit, output } = flags;
  checkOutput(output, [path, flags.b, flags.plugin]);
  const chosen = checked(flags.plugin ? await loadPlugin(flags.plugin) : flags.overlap);
  const reading = await readOptions(path, flags);

  async function attempt(problem: ProblemInput<string>): Promise<Outcome> {
    const overlap = chosen ?? checked(problem.overlap);
    const outcome = await action(problem, { overlap, backend, precision, timeLimit, onProgress }, flags);
    clearProgress();
    if (!outcome.passed) raiseExitCode(1);
    return outcome;
  }

  // The bytes go out of scope here, so that a large file is not held while it is solved.
  const input = await readBytes(path).then(async (bytes) =>
    isBatch(bytes, path) ? readBatch(bytes, reading) : await readProblem(bytes, reading),
  );
  if ("problem" in input) {
    const format = formatOf(flags, REPORT_FORMATS);
    const outcome = await attempt(input.problem);
    const report = (): Block[] => {
      const stored = validateProblem(input.problem);
      const size = `${stored.matrix.rows} constraints, ${stored.matrix.columns} variables`;
      return [[`Read ${reading.name}: ${size} (${input.description})`], ...outcome.report(stored, format)];
    };
    return write(render(format, outcome.data, report), output);
  }

  if (formatOf(flags, ["json"]) !== "json")
    throw new MinmaxError("invalid-option", "--format", "JSON Lines input gives one JSON result a line");
  const lines: string[] = [];
  for (const item of input) {
    let data: object;
    try {
      if ("error" in item) throw item.error;
      data = (await attempt(item.problem)).data;
    } catch (thrown) {
      if (!(thrown instanceof MinmaxError)) throw thrown;
      const { code, place, message } =
        "error" in item ? thrown : thrown.at(`${reading.name}, line ${item.line}, ${thrown.place}`);
      tell("error", message);
      raiseExitCode(2);
      data = { status: "error", line: item.line, error: { code, place, message } };
    }
    const line = render("json", data, () => []);
    if (output === undefined) await write(line);
    else lines.push(...line);
  }
  if (output !== undefined) await write(lines, output);
}
