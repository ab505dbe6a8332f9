import {
  type CommonOptions,
  MinmaxError,
  type Progress,
  type Result,
  type SolveOptions,
  solve,
  type ValidatedProblem,
} from "overlap-minmax";
import { readItems } from "overlap-minmax/formats";
import type { Flags } from "./flags.js";
import { INTERRUPTED, raiseExitCode } from "./terminal.js";

const SETTLE_MS = 100;

/**
 * Runs a search for least cost. Ctrl-C ends it with its best so far, and a second one ends the process. So does one that
 * comes before the search starts: a handler could not run until that synchronous work was over.
 */
export async function search<Found>(
  options: CommonOptions,
  run: (
    library: typeof import("overlap-minmax/least-cost"),
    options: CommonOptions & { stopSignal: AbortSignal },
  ) => Promise<Found>,
): Promise<Found> {
  const controller = new AbortController();
  const stop = (): void => {
    raiseExitCode(INTERRUPTED);
    controller.abort();
  };
  let hasStarted = false;
  const onProgress = (progress: Progress): void => {
    if (progress.stage === "least cost" && !hasStarted) {
      hasStarted = true;
      process.once("SIGINT", stop);
    }
    options.onProgress?.(progress);
  };
  try {
    return await run(await import("overlap-minmax/least-cost"), {
      ...options,
      onProgress,
      stopSignal: controller.signal,
    });
  } finally {
    process.off("SIGINT", stop);
    // Node 20 can deadlock if it exits while it still optimises the search's code, so the event loop idles a moment.
    if (hasStarted) setTimeout(() => {}, SETTLE_MS);
  }
}

export const orderOf = ({ order }: Flags): SolveOptions["order"] =>
  typeof order === "string" ? readItems(order) : order;

const misplaced = (option: string, reason: string): MinmaxError =>
  new MinmaxError("invalid-option", option, reason, { location: { option } });

/** The solution that the flags select. */
export async function selected(
  problem: ValidatedProblem<string>,
  options: CommonOptions,
  flags: Flags,
): Promise<Result> {
  const { select = "order", gap, level, bestEffort } = flags;
  if (gap !== undefined && select !== "least-cost") throw misplaced("gap", "it goes with --select least-cost");
  if (flags.order !== undefined && select !== "order") throw misplaced("order", `--select ${select} takes no order`);
  return select === "least-cost"
    ? search(options, (library, shared) => library.leastCost(problem, { ...shared, gap, level, bestEffort }))
    : solve(problem, { ...options, order: orderOf(flags), select, level, bestEffort });
}
