import { MinmaxError, resolveOverlap } from "overlap-minmax";
import { problemJson, problemMatrixMarket, problemTable, type ReadResult, renderCsv } from "overlap-minmax/formats";
import { displayName } from "./files.js";
import { type Flags, type Format, formatOf } from "./flags.js";
import { inputsOf, readInput } from "./input.js";
import { checkOutput, write } from "./output.js";
import { tell } from "./terminal.js";
import { PROBLEM_FORMATS } from "./tools.js";

/** Matrix Market holds only A and b. Names can be spared, and a flag gives the scale or the function again. */
function asMatrixMarket(problem: ReadResult["validated"], overlap: string | undefined): Iterable<string> {
  const { variables, constraints, scale, faults, ...rest } = problem;
  const lost = [
    (variables ?? constraints) && "the names",
    scale && `the scale, ${scale}`,
    faults && `the faults, ${faults}`,
    overlap && "the overlap function",
  ].filter(Boolean);
  if (lost.length > 0) tell("warning", `Matrix Market has no place for ${lost.join(" or ")}; JSON and CSV hold these`);
  return problemMatrixMarket(rest);
}

function converted(read: ReadResult, name: string, format: Format, flags: Flags): Iterable<string> {
  for (const warning of read.warnings) tell("warning", `${name}: ${warning}`);
  const own = read.problem.overlap;
  const overlap = flags.overlap ?? (typeof own === "string" ? own : undefined);
  if (format === "json") return problemJson(read.validated, overlap);
  const { groups, ...problem } = read.validated;
  const title = format === "csv" ? "CSV" : "Matrix Market";
  if (groups) tell("warning", `${title} has no place for the groups; write JSON, or give them again with --group`);
  return format === "csv" ? renderCsv([problemTable(problem, overlap)]) : asMatrixMarket(problem, overlap);
}

/** Writes the problem in a file as it was read, with every digit. */
export async function convertCommand(path: string, flags: Flags): Promise<void> {
  checkOutput(flags.output, inputsOf(path, flags));
  const [name, format] = [displayName(path), formatOf(flags, PROBLEM_FORMATS)];
  if (flags.overlap !== undefined) resolveOverlap(flags.overlap);
  const input = await readInput(path, { ...flags, backend: "exact" });
  if ("problem" in input) return write(converted(input, name, format, flags), flags.output);
  if (format !== "json")
    throw new MinmaxError("invalid-option", "--format", "JSON Lines input gives one JSON problem a line");
  const lines: string[] = [];
  for await (const item of input) {
    if ("error" in item) throw item.error;
    const line = [...converted(item, name, format, flags)].join("");
    const { options } = item;
    lines.push(options === undefined ? line : `${line.trimEnd().slice(0, -1)},"options":${JSON.stringify(options)}}\n`);
  }
  return write(lines, flags.output);
}
