import { MinmaxError, resolveOverlap } from "overlap-minmax";
import { problemJson, problemMatrixMarket, problemTable, type ReadResult, renderCsv } from "overlap-minmax/formats";
import { displayName } from "./files.js";
import { type Flags, type Format, formatOf } from "./flags.js";
import { inputsOf, readInput } from "./input.js";
import { checkOutput, write } from "./output.js";
import { tell } from "./terminal.js";
import { PROBLEM_FORMATS } from "./tools.js";

/** Matrix Market holds only A and b. Names can be spared, and a flag gives the scale or the function again. */
function asMatrixMarket({ validated }: ReadResult, overlap: string | undefined): Iterable<string> {
  const { variables, constraints, scale, faults } = validated;
  const lost = [
    (variables ?? constraints) && "the names",
    scale && `the scale, ${scale}`,
    faults && `the faults, ${faults}`,
    overlap && "the overlap function",
  ];
  if (lost.some(Boolean))
    tell(
      "warning",
      `Matrix Market has no place for ${lost.filter(Boolean).join(" or ")}; JSON and CSV keep everything`,
    );
  return problemMatrixMarket({
    ...validated,
    variables: undefined,
    constraints: undefined,
    scale: undefined,
    faults: undefined,
  });
}

function converted(read: ReadResult, name: string, format: Format, flags: Flags): Iterable<string> {
  for (const warning of read.warnings) tell("warning", `${name}: ${warning}`);
  const own = read.problem.overlap;
  const overlap = flags.overlap ?? (typeof own === "string" ? own : undefined);
  if (format === "json") return problemJson(read.validated, overlap);
  return format === "csv" ? renderCsv([problemTable(read.validated, overlap)]) : asMatrixMarket(read, overlap);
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
    lines.push(...converted(item, name, format, flags));
  }
  return write(lines, flags.output);
}
