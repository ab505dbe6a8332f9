import { describe, MinmaxError } from "@overlap-minmax/arithmetic";

export type Stage = "optimal value" | "binding set" | "iteration" | "leximax" | "enumeration" | "least cost" | "check";

export interface Progress {
  readonly stage: Stage;
  /** The share of this stage that is done, from 0 to 1. */
  readonly fraction: number;
  /** Seconds since the start. */
  readonly elapsed: number;
}

export interface MonitorOptions {
  /** Called as each stage starts, and about every 50 ms within it. Throw from it to cancel. */
  readonly onProgress?: (progress: Progress) => void;
  /** In seconds. Default none. */
  readonly timeLimit?: number;
}

const REPORT_INTERVAL_MS = 50;

export function checkTimeLimit(seconds: number): void {
  if (typeof seconds === "number" && seconds > 0) return;
  throw new MinmaxError(
    "invalid-option",
    "timeLimit",
    `expected a positive number of seconds, got ${describe(seconds)}`,
  );
}

/** Watches a long run: it reports progress and keeps the time limit. With neither, it never reads the clock. */
export class Monitor {
  private readonly start = performance.now();
  private readonly active: boolean;
  private stage: Stage = "optimal value";
  private fraction = 0;
  private nextReport = 0;

  constructor(private readonly options: MonitorOptions = {}) {
    const { onProgress, timeLimit } = options;
    if (timeLimit !== undefined) checkTimeLimit(timeLimit);
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new MinmaxError("invalid-option", "onProgress", `expected a function, got ${describe(onProgress)}`);
    }
    this.active = onProgress !== undefined || timeLimit !== undefined;
  }

  /** Records how far a stage has come. */
  advance(stage: Stage, done: number, total: number): void {
    if (!this.active) return;
    if (stage !== this.stage) this.nextReport = 0;
    this.stage = stage;
    this.fraction = Math.min(1, done / total);
    this.tick();
  }

  /** Kernels call this within long operations. */
  tick(): void {
    if (!this.active) return;
    const now = performance.now();
    const elapsed = (now - this.start) / 1000;
    const { onProgress, timeLimit } = this.options;
    if (timeLimit !== undefined && elapsed > timeLimit) {
      throw new MinmaxError("time-limit", this.stage, `stopped at the time limit of ${timeLimit} s`);
    }
    if (now < this.nextReport) return;
    this.nextReport = now + REPORT_INTERVAL_MS;
    onProgress?.({ stage: this.stage, fraction: this.fraction, elapsed });
  }
}
