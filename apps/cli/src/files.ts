import {
  closeSync,
  createReadStream,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { MinmaxError, messageOf } from "overlap-minmax";
import { checkFileSize } from "overlap-minmax/formats";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission is denied",
};

function fileError(error: unknown, path: string): MinmaxError {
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

function identity(path: string): string | undefined {
  try {
    const { dev, ino } = path === "-" ? statSync("/dev/stdin") : statSync(path);
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Refuses an output that is one of the inputs, under any name or link. */
export function checkOutput(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  const target = output === undefined || output === "-" ? undefined : identity(output);
  if (target && inputs.some((input) => input !== undefined && identity(input) === target)) {
    throw new MinmaxError(
      "invalid-option",
      `--output ${output}`,
      "it is an input, and would be overwritten; choose another name",
    );
  }
}

const BATCH_CHARACTERS = 1 << 16;

function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** Writes to the descriptor itself, since making the stream `process.stdout` is a tenth of a small run. */
async function print(bytes: Uint8Array): Promise<void> {
  const isConsole = process.platform === "win32" && process.stdout.isTTY;
  if (isConsole) process.stdout.write(bytes);
  for (let done = 0; done < bytes.length && !isConsole; ) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` may close the pipe early, and a slow one may leave it full.
      if (code === "EPIPE") process.exit();
      if (code !== "EAGAIN") throw fileError(error, "standard output");
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}

/** Writes to standard output, or to a file that appears whole or not at all. */
export async function write(pieces: Iterable<string>, output?: string): Promise<void> {
  if (output === undefined || output === "-") {
    for (const batch of batched(pieces)) await print(Buffer.from(batch));
    return;
  }
  let draft: string | undefined;
  try {
    const existing = statSync(output, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, and a link's target is what the user means.
    const target = existing?.isFile() ? realpathSync(output) : output;
    const path = existing && !existing.isFile() ? output : `${target}.${process.pid}.tmp`;
    const descriptor = openSync(path, path === output ? "w" : "wx", existing?.mode);
    if (path !== output) draft = path;
    try {
      for (const batch of batched(pieces)) writeFileSync(descriptor, batch);
    } finally {
      closeSync(descriptor);
    }
    if (draft) renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw fileError(error, `--output ${output}`);
  }
}
