import { MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import { Monitor, type MonitorOptions } from "@overlap-minmax/problem";

export interface BenchmarkProgress {
  /** What is being done, such as "solving on decimal". */
  readonly stage: string;
  /** The share of this stage that is done, from 0 to 1. */
  readonly fraction: number;
  /** Seconds since the start of the benchmark. */
  readonly elapsed: number;
}

export interface ClockOptions {
  /** Called as each stage starts, and within it. Throw from it to cancel. */
  readonly onProgress?: (progress: BenchmarkProgress) => void;
  /** In seconds, for the whole benchmark. Default 30. A backend that is too slow for it is listed with that reason. */
  readonly timeLimit?: number;
  /** Aborting it ends the benchmark, which throws its reason. */
  readonly signal?: AbortSignal;
}

const DEFAULT_SECONDS = 30;

/** A task's value, or why it has none. */
export type Attempt<Value> =
  | { readonly value: Value; readonly reason?: undefined }
  | { readonly value?: undefined; readonly reason: string; readonly isLate: boolean };

/** Shares one time limit among the tasks of a benchmark, and reports their progress. */
export class Clock {
  private readonly monitor: Monitor;
  private readonly limit: number;

  constructor(private readonly options: ClockOptions) {
    const { onProgress, signal, timeLimit = DEFAULT_SECONDS } = options;
    this.monitor = new Monitor({ onProgress, signal, timeLimit });
    this.limit = timeLimit;
  }

  get secondsLeft(): number {
    return this.limit - this.monitor.elapsed;
  }

  report(stage: string, fraction: number): void {
    this.options.signal?.throwIfAborted();
    this.options.onProgress?.({ stage, fraction, elapsed: this.monitor.elapsed });
  }

  /** Gives a task half of the time that is left, so that a slow one never starves those after it. */
  attempt<Value>(stage: string, task: (watched: MonitorOptions) => Value): Attempt<Value> {
    this.report(stage, 0);
    const timeLimit = this.secondsLeft / 2;
    if (timeLimit <= 0) return { reason: `the time limit of ${this.limit} s had passed`, isLate: true };
    let isReporting = false;
    const onProgress = ({ fraction }: { fraction: number }): void => {
      isReporting = true;
      this.report(stage, fraction);
      isReporting = false;
    };
    try {
      return { value: task({ timeLimit, onProgress }) };
    } catch (error) {
      // What the caller throws cancels the benchmark. Whatever a backend throws is that backend's own failure.
      if (isReporting) throw error;
      const isLate = error instanceof MinmaxError && error.code === "time-limit";
      const share = `it took more than ${Number(timeLimit.toPrecision(2))} s, its share of the time limit`;
      return { reason: isLate ? share : messageOf(error), isLate };
    }
  }
}
