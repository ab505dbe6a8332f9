import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";

export type Stage = "optimal value" | "binding set" | "iteration" | "leximax" | "enumeration" | "least cost" | "check";

export interface Progress {
  readonly stage: Stage;
  /** The share of this stage that is done, from 0 to 1. */
  readonly fraction: number;
  /** Seconds since the start. */
  readonly elapsed: number;
  /** In the stage `least cost`: the best cost so far, and the best bound. */
  readonly cost?: number;
  readonly lowerBound?: number;
}

export interface MonitorOptions {
  /** Called as each stage starts, and about every 50 ms within it. Throw from it to cancel. */
  readonly onProgress?: (progress: Progress) => void;
  /** In seconds. Default none. */
  readonly timeLimit?: number;
  /** Aborting it ends the run, which throws or rejects with its reason. */
  readonly signal?: AbortSignal;
}

const REPORT_INTERVAL_MS = 50;

export function checkTimeLimit(seconds: number): void {
  if (typeof seconds === "number" && seconds > 0) return;
  throw badOption("timeLimit", `expected a positive number of seconds, got ${describe(seconds)}`);
}

/** @internal */
export function checkSignal(signal: AbortSignal | undefined, name: string): void {
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function")
    throw badOption(name, `expected an AbortSignal, got ${describe(signal)}`);
}

/** Watches a long run: it reports progress and keeps the time limit. With nothing to watch, a tick costs nothing. */
export class Monitor {
  private readonly start = performance.now();
  private readonly active: boolean;
  private stage: Stage = "optimal value";
  private fraction = 0;
  private nextReport = 0;
  /** Seconds by which a run may pass its time limit before it is an error. */
  grace = 0;
  /** What the error at the time limit adds. */
  advice = "";
  /** Set while a stage has others inside it. It gives that stage's own figures. */
  private figures?: () => Partial<Progress>;

  constructor(private readonly options: MonitorOptions = {}) {
    const { onProgress, timeLimit, signal } = options;
    checkSignal(signal, "signal");
    signal?.throwIfAborted();
    if (timeLimit !== undefined) checkTimeLimit(timeLimit);
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw badOption("onProgress", `expected a function, got ${describe(onProgress)}`);
    }
    this.active = (onProgress ?? timeLimit ?? signal) !== undefined;
  }

  /** Seconds since the start. */
  get elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }

  /** Records how far a stage has come that runs others inside it. From then on, those are no stages of their own. */
  oversee(stage: Stage, fraction: number, figures: () => Partial<Progress>): void {
    if (!this.figures) this.nextReport = 0;
    this.figures = figures;
    this.stage = stage;
    this.fraction = fraction;
    this.tick();
  }

  /** @deprecated Use `oversee`. */
  search(fraction: number, figures: () => Partial<Progress>): void {
    this.oversee("least cost", fraction, figures);
  }

  /** Records how far a stage has come. */
  advance(stage: Stage, done: number, total: number): void {
    if (!this.active) return;
    if (!this.figures) {
      if (stage !== this.stage) this.nextReport = 0;
      this.stage = stage;
      this.fraction = Math.min(1, done / total);
    }
    this.tick();
  }

  /** Throws if the time limit has passed. */
  checkTime(elapsed?: number): void {
    const { timeLimit } = this.options;
    if (timeLimit !== undefined && (elapsed ?? this.elapsed) > timeLimit + this.grace)
      throw new MinmaxError("time-limit", this.stage, `stopped at the time limit of ${timeLimit} s${this.advice}`);
  }

  /** Kernels call this within long operations. */
  tick(): void {
    if (!this.active) return;
    const now = performance.now();
    const elapsed = (now - this.start) / 1000;
    const { onProgress, signal } = this.options;
    signal?.throwIfAborted();
    this.checkTime(elapsed);
    if (now < this.nextReport) return;
    this.nextReport = now + REPORT_INTERVAL_MS;
    onProgress?.({ stage: this.stage, fraction: this.fraction, elapsed, ...this.figures?.() });
  }
}
