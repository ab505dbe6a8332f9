import { fstatSync } from "node:fs";
import type { BenchmarkProgress, Progress } from "overlap-minmax";
import { printable } from "overlap-minmax/formats";

const BAR_WIDTH = 30;
const QUIET_SECONDS = 0.3;
let drawn = false;

let isGuarded = false;

/** Writes to stderr. If its reader has gone, the message is lost, but the work and the exit status are not. */
export function writeError(text: string): void {
  if (!isGuarded) process.stderr.on("error", () => {});
  isGuarded = true;
  try {
    process.stderr.write(text);
  } catch {
    // A file that cannot be written throws at once, where a pipe emits its error.
  }
}

function drawProgress({
  stage,
  fraction,
  elapsed,
  cost,
  lowerBound,
}: BenchmarkProgress & Pick<Progress, "cost" | "lowerBound">): void {
  if (elapsed < QUIET_SECONDS) return;
  const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
  const figures = cost === undefined ? "" : `, ${cost.toPrecision(6)} >= ${lowerBound?.toPrecision(6)}`;
  writeError(`\r[${bar}] ${stage}, ${elapsed.toFixed(1)} s${figures}\x1b[K`);
  drawn = true;
}

/** A progress bar, if stderr is a terminal. */
export const onProgress = fstatSync(2).isCharacterDevice() && process.stderr.isTTY ? drawProgress : undefined;

export function clearProgress(): void {
  if (drawn) writeError("\r\x1b[K");
  drawn = false;
}

export function tell(kind: "error" | "warning", message: string): void {
  clearProgress();
  writeError(`${kind}: ${printable(message)}\n`);
}

/** What a shell reports for a command that Ctrl-C ended. */
export const INTERRUPTED = 130;

/** 1: infeasible, or a check failed. 2: bad input. The highest one stands. */
export function raiseExitCode(code: 1 | 2 | typeof INTERRUPTED): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}
