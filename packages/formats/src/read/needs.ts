// A file is refused at its first fault. Trying the advice of each refusal in turn shows what else it will need.
import { MinmaxError } from "@overlap-minmax/arithmetic";
import { unpack } from "./containers.js";
import type { Data } from "./decode.js";
import { readItems } from "./items.js";
import type { OptionName, ReadOptions } from "./options.js";
import { readProblem } from "./problem.js";

/** An option that a file cannot be read without. `edges` comes with its likely columns. */
export interface Need {
  readonly option: OptionName;
  readonly columns?: readonly string[];
}

/** Values that get the reader past a refusal. The user's own may differ. */
const TRIALS: Partial<Record<OptionName, string | number>> = { repeats: "max", scale: "max", blank: 0, b: 1 };

/** Each trial reads the file again, which a user of a larger one would wait for. */
const MOST_BYTES = 20_000_000;

/** The options that the refusal of a file advises, in its order; none if the file is read. */
async function adviceFor(data: Data, options: ReadOptions): Promise<Need[]> {
  const named: Need[] = [];
  const mark = (k: number): string => `\uE000${k}\uE000`;
  const nameOption = (option: OptionName, example = ""): string => {
    const columns = readItems(example);
    const areGiven = option === "edges" && columns.length === 3 && columns[2] !== "VALUE";
    return mark(named.push({ option, ...(areGiven && { columns }) }) - 1);
  };
  try {
    await readProblem(data, { ...options, nameOption });
    return [];
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    return named.filter((_, k) => error.reason.includes(mark(k)));
  }
}

/** Every option that a file can already be seen to need, besides those that are given. */
export async function neededOptions(given: Data, options: ReadOptions = {}): Promise<Need[]> {
  const data = await unpack(given, options.name);
  const needs: Need[] = [];
  for (let tried = options; data.length <= MOST_BYTES; ) {
    const advice = await adviceFor(data, tried);
    const need = advice.find(({ option, columns }) => tried[option] === undefined && (columns || option in TRIALS));
    if (!need) break;
    needs.push(need);
    tried = { ...tried, [need.option]: need.columns ?? TRIALS[need.option] };
  }
  return needs;
}
