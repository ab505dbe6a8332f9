import { existsSync } from "node:fs";
import { MinmaxError } from "overlap-minmax";
import {
  type ArgumentOptions,
  type BatchLine,
  isBatch,
  neededOptions,
  type ReadOptions,
  type ReadResult,
  readBatch,
  readItems,
  readListArguments,
  readProblem,
  unpack,
} from "overlap-minmax/formats";
import { arrivingLines, displayName, readBytes } from "./files.js";
import type { Flags } from "./flags.js";

/** The files that a command reads, none of which its output may replace. */
export const inputsOf = (path: string, { x, b, cost, weights, lower, upper }: Flags): (string | undefined)[] =>
  [path, x, b, cost, weights, lower, upper].flat();

export const isFile = (text: string): boolean => text === "-" || existsSync(text);

const openFile: ArgumentOptions["openFile"] = async (text) =>
  isFile(text) ? { data: await readBytes(text), name: displayName(text) } : undefined;

const columnsOf = (text: string | undefined): string[] | "none" | undefined =>
  text === undefined || text === "none" ? text : readItems(text);

/** A refusal names every flag that the file will need, so that one more try is enough. */
async function readOrAdvise(data: Uint8Array | string, options: ReadOptions): Promise<ReadResult> {
  try {
    return await readProblem(data, options);
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    const [, ...later] = await neededOptions(data, options);
    if (later.length === 0) throw error;
    const flags = new Intl.ListFormat("en-GB").format(later.map(({ option }) => `--${option}`));
    throw new MinmaxError(error.code, error.place, `${error.reason}. After that it needs ${flags}`, {
      location: error.location,
    });
  }
}

async function* streamedBatch(options: ReadOptions): AsyncGenerator<BatchLine> {
  let line = 0;
  for await (const bytes of arrivingLines()) {
    line++;
    if (bytes.every((byte) => byte <= 0x20)) continue;
    try {
      yield* readBatch(bytes, options, line);
    } catch (error) {
      if (!(error instanceof MinmaxError) || error.code === "invalid-option") throw error;
      yield { line, error: error.at(`${options.name}, line ${line}`) };
    }
  }
}

/** The problem in a file, or the lines of a batch. The bytes are not held while they are solved. */
export async function readInput(
  path: string,
  flags: Flags,
): Promise<ReadResult | Iterable<BatchLine> | AsyncIterable<BatchLine>> {
  const { sheet, scale, faults, repeats, blank, header, decimal, comments, encoding, backend = "float64" } = flags;
  if (inputsOf(path, flags).filter((text) => text === "-").length > 1)
    throw new MinmaxError("invalid-option", "standard input", "it can be read only once; put the rest in files");
  const name = displayName(path);
  const keepDigits = !backend.startsWith("float64");
  const [edges, names] = [columnsOf(flags.edges), columnsOf(flags.names)];
  const ignore = flags.ignore === undefined ? undefined : readItems(flags.ignore);
  const options: ReadOptions = {
    name,
    sheet,
    scale,
    edges,
    header,
    names,
    ignore,
    decimal,
    comments,
    encoding,
    repeats,
    blank,
    keepDigits,
    faults,
    ...(await readListArguments(flags, { keepDigits, decimal, encoding, openFile })),
  };
  if (flags.jsonLines && path === "-") return streamedBatch(options);
  const data = await unpack(await readBytes(path), name);
  return flags.jsonLines || isBatch(data, path) ? readBatch(data, options) : readOrAdvise(data, options);
}
