import { createReadStream, readFileSync, statSync } from "node:fs";
import { MinmaxError, messageOf } from "overlap-minmax";
import { checkFileSize } from "overlap-minmax/formats";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission is denied",
};

export function fileError(error: unknown, path: string): MinmaxError {
  if (error instanceof MinmaxError) return error;
  return new MinmaxError(
    "invalid-file",
    path,
    REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error),
  );
}

export const displayName = (path: string): string => (path === "-" ? "standard input" : path);

/** A file's bytes; `-` is standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    const stats = path === "-" ? undefined : statSync(path);
    if (stats) checkFileSize(stats.size, path);
    if (stats?.isFile()) return readFileSync(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of stats ? createReadStream(path) : process.stdin) {
      size += chunk.length;
      checkFileSize(size, displayName(path));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError(error, displayName(path));
  }
}

/** The lines of standard input as they arrive, so that each can be answered before the next is written. */
export async function* arrivingLines(): AsyncGenerator<Buffer> {
  let [pieces, size]: [Buffer[], number] = [[], 0];
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n", start)) {
      yield Buffer.concat([...pieces, chunk.subarray(start, end)]);
      [pieces, size, start] = [[], 0, end + 1];
    }
    pieces.push(chunk.subarray(start));
    size += chunk.length - start;
    checkFileSize(size, "standard input");
  }
  yield Buffer.concat(pieces);
}
