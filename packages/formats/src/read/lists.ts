import type { Numeric } from "@overlap-minmax/arithmetic";
import type { NumericList, Problem } from "@overlap-minmax/problem";
import { advised } from "./advice.js";
import { startReading } from "./check-options.js";
import { unpack } from "./containers.js";
import type { Data } from "./decode.js";
import { matchList, namedList } from "./matching.js";
import { LIST_OPTIONS, type ListOptions, type NamedList, type ReadOptions } from "./options.js";

/** Reads a row or a column of numbers in any supported format. It keeps their names, to be matched by. */
export async function readList(data: Data, options: ListOptions = {}): Promise<NamedList> {
  try {
    const reading = startReading(options);
    const { listInFile } = await import("./list-file.js");
    const list = await listInFile(await unpack(data, reading.name), reading);
    return namedList(list, { guesses: [...reading.guesses, ...(list.guesses ?? [])] });
  } catch (error) {
    throw advised(error, options, ({ option }) => LIST_OPTIONS.some((own) => own === option));
  }
}

/** Reads a list of demands, for the option `b` of `readProblem`. */
export function readDemands(data: Data, options: ReadOptions = {}): Promise<NumericList> {
  return readList(data, { ...Object.fromEntries(LIST_OPTIONS.map((key) => [key, options[key]])), part: "b" });
}

/** Reads a solution to verify: a list, a file of one, or a result of this program in CSV or JSON. */
export async function readSolution(
  data: Data,
  problem: Problem,
  options: Omit<ListOptions, "part"> = {},
): Promise<Numeric[]> {
  const side = { kind: "variable", length: problem.matrix.columns, names: problem.variables } as const;
  // This program writes its results in UTF-8, whatever the problem's encoding is.
  const first = await readList(data, { ...options, part: "x", encoding: undefined });
  const isUtf8 = !first.guesses?.some(({ option }) => option === "encoding");
  const list = isUtf8 ? first : await readList(data, { ...options, part: "x" });
  return Array.from<Numeric>(matchList(list, side, options.name ?? "x"));
}
