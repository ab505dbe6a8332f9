import { fstatSync } from "node:fs";
import type { Progress } from "overlap-minmax";
import { printable } from "overlap-minmax/formats";

const BAR_WIDTH = 30;
const QUIET_SECONDS = 0.3;
let drawn = false;

function drawProgress({ stage, fraction, elapsed }: Progress): void {
  if (elapsed < QUIET_SECONDS) return;
  const bar = "#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
  process.stderr.write(`\r[${bar}] ${stage}, ${elapsed.toFixed(1)} s\x1b[K`);
  drawn = true;
}

/** A progress bar, if stderr is a terminal. No signal is handled, so Ctrl-C ends the process at once. */
export const onProgress = fstatSync(2).isCharacterDevice() && process.stderr.isTTY ? drawProgress : undefined;

export function clearProgress(): void {
  if (drawn) process.stderr.write("\r\x1b[K");
  drawn = false;
}

export function tell(kind: "error" | "warning", message: string): void {
  clearProgress();
  process.stderr.write(`${kind}: ${printable(message)}\n`);
}

/** 1: infeasible, or a check failed. 2: bad input. The highest one stands. */
export function raiseExitCode(code: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}
