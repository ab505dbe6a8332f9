import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { MinmaxError } from "overlap-minmax";
import { fileError } from "./files.js";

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
async function print(bytes: Uint8Array, descriptor: number): Promise<void> {
  const isConsole = process.platform === "win32" && descriptor === 1 && process.stdout.isTTY;
  if (isConsole) process.stdout.write(bytes);
  for (let done = 0; done < bytes.length && !isConsole; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` may close the pipe early, and a slow one may leave it full.
      if (code === "EPIPE") process.exit();
      if (code !== "EAGAIN") throw descriptor === 1 ? fileError(error, "standard output") : error;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}

/** Links beyond this many are a loop, as for Linux itself. */
const MOST_LINKS = 40;

/** The real path of a folder. As for the system, `..` after a link is the parent of the link's target. */
function realFolder(folder: string): string {
  if (existsSync(folder) || dirname(folder) === folder) return realpathSync.native(folder);
  // A `..` takes back a name that is missing, and the links before that name still count.
  const path = join(realFolder(dirname(folder)), basename(folder));
  return existsSync(path) ? realpathSync.native(path) : path;
}

/**
 * What a name stands for: the path at the end of its links, which need not exist yet; or a descriptor that this process
 * was given, as for /dev/stdout. Opening that one's file again would lose the shell's `>>`.
 */
function findDestination(output: string): string | number {
  if (/[/\\]$/.test(output)) throw new Error("it names a folder, not a file");
  let path = output;
  for (let links = 0; links < MOST_LINKS; links++) {
    path = join(realFolder(dirname(path)), basename(path));
    const [, descriptor] = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`).exec(path) ?? [];
    if (descriptor !== undefined) return Number(descriptor);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isSymbolicLink()) {
      const isSame = ({ dev, ino }: Stats): boolean =>
        stats?.isFile() === true && dev === stats.dev && ino === stats.ino;
      return [1, 2].find((one) => isSame(fstatSync(one))) ?? path;
    }
    const target = readlinkSync(path);
    path = isAbsolute(target) ? target : `${dirname(path)}${sep}${target}`;
  }
  throw new Error("its links form a loop");
}

/** The output that was checked. Its destination is found once, so that what is written is what was checked. */
let checked: { readonly output: string; readonly destination: string | number } | undefined;

function destinationOf(output: string): string | number {
  try {
    return output === "-" ? 1 : output === checked?.output ? checked.destination : findDestination(output);
  } catch (error) {
    throw fileError(error, `--output ${output}`);
  }
}

function identity(file: string | number): string | undefined {
  try {
    const { dev, ino } = typeof file === "number" ? fstatSync(file) : statSync(file);
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Refuses an output that is one of the inputs, under any name or link. */
export function checkOutput(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  checked = undefined;
  if (output === undefined || output === "-") return;
  checked = { output, destination: destinationOf(output) };
  const target = identity(checked.destination);
  // A module is loaded by its resolved path, which may lead elsewhere than the path as typed.
  const files = inputs.flatMap<string | number>((input) => (input === "-" ? 0 : input ? [input, resolve(input)] : []));
  if (target && files.some((file) => identity(file) === target)) {
    const reason = "it is an input, and would be overwritten; choose another name";
    throw new MinmaxError("invalid-option", `--output ${output}`, reason);
  }
}

/** Whether an output is a stream that this process was given, and so can be written a piece at a time. */
export const isStream = (output = "-"): boolean => typeof destinationOf(output) === "number";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes a draft beside a file, and puts it in the file's place. A signal or a failure removes the draft. */
async function replace(path: string, pieces: Iterable<string>, existing?: Stats): Promise<void> {
  if (existing) accessSync(path, constants.W_OK);
  const draft = `${path}.${process.pid}.tmp`;
  const unwatch = (): void => {
    for (const signal of SIGNALS) process.off(signal, abandon);
  };
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    unwatch();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, abandon);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(draft, "wx", existing?.mode);
    if (existing) inherit(descriptor, existing);
    for (const batch of batched(pieces)) {
      writeFileSync(descriptor, batch);
      // A handler runs only while the event loop does.
      await new Promise((next) => setImmediate(next));
    }
    renameSync(draft, path);
  } catch (error) {
    if (descriptor !== undefined) rmSync(draft, { force: true });
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    unwatch();
  }
}

/** Gives a draft the owner and the mode of the file that it replaces, whatever the umask. */
function inherit(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only a privileged user may give a file away.
  }
  fchmodSync(descriptor, mode);
}

/** Writes to standard output, or to a file that appears whole or not at all. */
export async function write(pieces: Iterable<string>, output = "-"): Promise<void> {
  try {
    const destination = destinationOf(output);
    const existing = typeof destination === "string" ? statSync(destination, { throwIfNoEntry: false }) : undefined;
    if (typeof destination === "string" && (!existing || existing.isFile()))
      return await replace(destination, pieces, existing);
    // A device or a pipe cannot be replaced.
    const descriptor = typeof destination === "number" ? destination : openSync(destination, "w");
    for (const batch of batched(pieces)) await print(Buffer.from(batch), descriptor);
    if (descriptor !== destination) closeSync(descriptor);
  } catch (error) {
    throw output === "-" ? error : fileError(error, `--output ${output}`);
  }
}
