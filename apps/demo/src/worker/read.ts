import { MinmaxError, type ProblemInput } from "overlap-minmax";
import {
  checkFileSize,
  decodeText,
  type Guess,
  isBatch,
  type OptionName,
  type ReadOptions,
  type Repeats,
  readBatch,
  readDemands,
  readListArguments,
  readProblem,
  unpack,
} from "overlap-minmax/formats";

/** The reader's options, as they are typed. An empty one is not given. */
export interface ReadChoices
  extends Readonly<Record<"b" | "scale" | "blank" | "sheet" | "from" | "to" | "value", string>> {
  readonly repeats: Repeats | "";
  readonly bFile?: File;
}

interface Read {
  readonly problem: ProblemInput<string>;
  readonly description: string;
  readonly warnings: readonly string[];
  readonly guesses: readonly Guess[];
}

const FIELDS: Partial<Record<OptionName, string>> = {
  b: "Demands",
  scale: "Scale of the file",
  blank: "Empty cells",
  sheet: "Sheet",
  edges: "Edge columns",
  repeats: "Repeated pairs",
};
const HEAD_BYTES = 4096;

/** Advice names an option by its field. An example in capitals only says what to fill in, as the field itself does. */
function nameOption(option: OptionName, example?: string): string {
  const field = FIELDS[option];
  if (field === undefined) return `the command line's --${option}${example === undefined ? "" : ` ${example}`}`;
  if (option === "edges" && example === "none") return "the command line's --edges none";
  const isPlaceholder = example !== undefined && example === example.toUpperCase() && example !== example.toLowerCase();
  return example === undefined || isPlaceholder ? `“${field}”` : `“${field}” set to ${example}`;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size, file.name);
  return new Uint8Array(await file.arrayBuffer());
}

async function optionsOf({ bFile, ...typed }: ReadChoices): Promise<ReadOptions> {
  const given = (key: keyof typeof typed): string | undefined => typed[key].trim() || undefined;
  const edges = [given("from"), given("to"), given("value")].filter((column) => column !== undefined);
  const lists = await readListArguments({ b: typed.b.trim() ? [typed.b.trim()] : [] }, { nameOption });
  return {
    ...lists,
    ...(bFile && { b: await readDemands(await bytesOf(bFile), { name: bFile.name, nameOption }) }),
    scale: given("scale"),
    blank: given("blank"),
    sheet: given("sheet"),
    edges: edges.length > 0 ? edges : undefined,
    repeats: typed.repeats || undefined,
    nameOption,
  };
}

export async function read({ file, choices }: { file: File; choices: ReadChoices }): Promise<Read> {
  const { name } = file;
  const bytes = await unpack(await bytesOf(file), name);
  const options = { name, ...(await optionsOf(choices)) };
  if (!isBatch(bytes, name)) {
    const { problem, description, warnings, guesses } = await readProblem(bytes, options);
    return { problem, description, warnings, guesses };
  }
  for (const first of readBatch(bytes, options)) {
    if ("error" in first) throw first.error;
    const { problem, warnings, guesses } = first;
    return { problem, description: "JSON Lines, of which this is the first problem", warnings, guesses };
  }
  throw new MinmaxError("invalid-file", name, "it holds no problem");
}

/** The words of a text file's first line, to suggest as columns. */
export async function headings(file: File): Promise<string[]> {
  const data = await unpack(await bytesOf(file), file.name);
  const [line] = decodeText(data.slice(0, HEAD_BYTES), file.name).split(/[\r\n]/);
  return line
    .split(/[\t;,]/)
    .map((cell) => cell.replaceAll('"', "").trim())
    .filter((cell) => /^\p{L}[\p{L}\p{N} _()/.-]*$/u.test(cell));
}
