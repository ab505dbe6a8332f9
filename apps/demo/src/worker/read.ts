import { MinmaxError, type ProblemInput, VARIABLE_LISTS } from "overlap-minmax";
import {
  checkFileSize,
  type Guess,
  isBatch,
  type Need,
  neededOptions,
  type OptionName,
  type Preview,
  previewProblem,
  type ReadOptions,
  readBatch,
  readDemands,
  readItems,
  readListArguments,
  readProblem,
  unpack,
} from "overlap-minmax/formats";
import { CONTROLS, EDGE_LIST, type Files, type ReadChoices } from "../document/source.js";

type Request = Files & { readonly choices: ReadChoices };

interface Read {
  readonly problem: ProblemInput<string>;
  readonly description: string;
  readonly guesses: readonly Guess[];
}

/** Advice names an option by its control. An example in capitals only says what to fill in, as the control itself does. */
function nameOption(option: OptionName, example?: string): string {
  if (option === "edges" && example === "none") return `“${EDGE_LIST}” set to none`;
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
    ...(bFile && { b: await readDemands(await bytesOf(bFile), { name: bFile.name, decimal, nameOption }) }),
    ...(await readListArguments(lists, { decimal, nameOption })),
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

export async function preview(request: Request): Promise<Preview | undefined> {
  return previewProblem(await bytesOf(request.file), await optionsOf(request));
}
