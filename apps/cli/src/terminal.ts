import { fstatSync } from "node:fs";
import type { Progress } from "overlap-minmax";
import { printable } from "overlap-minmax/formats";

const BAR_WIDTH = 30;
const QUIET_SECONDS = 0.3;
let drawn = false;

function drawProgress({ stage, fraction, elapsed, cost, lowerBound }: Progress): void {
  if (elapsed < QUIET_SECONDS) return;
  const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
  const figures = cost === undefined ? "" : `, ${cost.toPrecision(6)} >= ${lowerBound?.toPrecision(6)}`;
  process.stderr.write(`\r[${bar}] ${stage}, ${elapsed.toFixed(1)} s${figures}\x1b[K`);
  drawn = true;
}

/** A progress bar, if stderr is a terminal. */
export const onProgress = fstatSync(2).isCharacterDevice() && process.stderr.isTTY ? drawProgress : undefined;

export function clearProgress(): void {
  if (drawn) process.stderr.write("\r\x1b[K");
  drawn = false;
}

export function tell(kind: "error" | "warning", message: string): void {
  clearProgress();
  process.stderr.write(`${kind}: ${printable(message)}\n`);
}

/** What a shell reports for a command that Ctrl-C ended. */
export const INTERRUPTED = 130;

/** 1: infeasible, or a check failed. 2: bad input. The highest one stands. */
export function raiseExitCode(code: 1 | 2 | typeof INTERRUPTED): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}
