import { MinmaxError, type ProblemInput, VARIABLE_LISTS } from "overlap-minmax";
import {
  checkFileSize,
  decodeText,
  type Guess,
  isBatch,
  type Need,
  neededOptions,
  type OptionName,
  type ReadOptions,
  readBatch,
  readDemands,
  readItems,
  readListArguments,
  readProblem,
  unpack,
} from "overlap-minmax/formats";
import { CONTROLS, type Files, type ReadChoices } from "../document/source.js";

type Request = Files & { readonly choices: ReadChoices };

interface Read {
  readonly problem: ProblemInput<string>;
  readonly description: string;
  readonly guesses: readonly Guess[];
}

const HEAD = { bytes: 4096, lines: 5, columns: 12 };

/** Advice names an option by its control. An example in capitals only says what to fill in, as the control itself does. */
function nameOption(option: OptionName, example?: string): string {
  const isPlaceholder = example !== undefined && example === example.toUpperCase() && example !== example.toLowerCase();
  return example === undefined || isPlaceholder ? `“${CONTROLS[option]}”` : `“${CONTROLS[option]}” set to ${example}`;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size, file.name);
  return new Uint8Array(await file.arrayBuffer());
}

async function optionsOf({ file, bFile, choices }: Request): Promise<ReadOptions> {
  const given = (key: keyof ReadChoices): string | undefined => choices[key].trim() || undefined;
  const items = (key: keyof ReadChoices): string[] | undefined => (given(key) ? readItems(choices[key]) : undefined);
  const edges = [given("from"), given("to"), given("value")].filter((column) => column !== undefined);
  // The reader checks each of these.
  const plain: ReadOptions = Object.fromEntries(
    (["scale", "blank", "sheet", "repeats", "header", "decimal", "comments"] as const).map((key) => [key, given(key)]),
  );
  const lists = Object.fromEntries((["b", ...VARIABLE_LISTS] as const).map((key) => [key, [given(key) ?? []].flat()]));
  const { decimal } = plain;
  return {
    name: file.name,
    ...plain,
    ...(await readListArguments(lists, { decimal, nameOption })),
    ...(bFile && { b: await readDemands(await bytesOf(bFile), { name: bFile.name, decimal, nameOption }) }),
    edges: given("edges") ? "none" : edges.length > 0 ? edges : undefined,
    names: given("names") === "none" ? "none" : items("names"),
    ignore: items("ignore"),
    nameOption,
  };
}

export async function needs(request: Request): Promise<Need[]> {
  return neededOptions(await bytesOf(request.file), await optionsOf(request));
}

export async function read(request: Request): Promise<Read> {
  const { name } = request.file;
  const bytes = await unpack(await bytesOf(request.file), name);
  const options = await optionsOf(request);
  if (!isBatch(bytes, name)) {
    const { problem, description, guesses } = await readProblem(bytes, options);
    return { problem, description, guesses };
  }
  for (const first of readBatch(bytes, options)) {
    if ("error" in first) throw first.error;
    const { problem, guesses } = first;
    return { problem, description: "JSON Lines, of which this is the first problem", guesses };
  }
  throw new MinmaxError("invalid-file", name, "it holds no problem");
}

/** The first cells of a text file's first lines, roughly parted: to show, and to suggest columns from. */
export async function firstLines(file: File): Promise<string[][]> {
  const data = await unpack(await bytesOf(file), file.name);
  const lines = decodeText(data.slice(0, HEAD.bytes), file.name)
    .split(/[\r\n]+/)
    .filter(Boolean);
  const separator = ["\t", ";", ","].find((mark) => lines[0]?.includes(mark));
  if (separator === undefined || /^\s*[[{]/.test(lines[0])) return [];
  return lines
    .slice(0, HEAD.lines)
    .map((line) => line.split(separator, HEAD.columns).map((cell) => cell.replaceAll('"', "").trim()));
}
