// A file is refused at its first fault. Following the remedy of each refusal in turn shows what else it will need.
import { advised } from "./advice.js";
import { unpack } from "./containers.js";
import type { Data } from "./decode.js";
import type { OptionName, ReadOptions } from "./options.js";
import { readProblem } from "./problem.js";

/** An option that a file cannot be read without. `edges` comes with its likely columns. */
export interface NeededOption {
  readonly option: OptionName;
  readonly columns?: readonly string[];
}

/** Each trial reads the file again, which a user of a larger one would wait for. */
const MOST_BYTES = 20_000_000;

/** Every option that a file can already be seen to need, besides those that are given. */
export async function neededOptions(given: Data, options: ReadOptions = {}): Promise<NeededOption[]> {
  const data = await unpack(given, options.name);
  const needs: NeededOption[] = [];
  for (let tried = options; data.length <= MOST_BYTES; ) {
    const outcome = await readProblem(data, tried).catch((error) => advised(error, tried));
    const [first] = "remedies" in outcome ? outcome.remedies : [];
    if (!first || tried[first.option] !== undefined) break;
    const { option, value, isExample } = first;
    needs.push({ option, ...(option === "edges" && !isExample && typeof value === "object" && { columns: value }) });
    tried = { ...tried, [option]: value };
  }
  return needs;
}
