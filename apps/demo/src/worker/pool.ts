// Jobs run on workers, so that the page stays responsive. A worker is costly to start and quickest once it is warm, so
// short jobs take turns on one. Another is started only when a job has been kept waiting.
import type { Details } from "./failure.js";
import type { jobs } from "./jobs.js";

export type Jobs = typeof jobs;
export type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type Output<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export interface News<Value> {
  readonly value?: Value;
  readonly error?: string;
  readonly details?: Details;
  readonly busy?: boolean;
  readonly progress?: { readonly stage: string; readonly fraction: number };
}

/** About the time that a new worker takes to give its first answer, so waiting for less is no loss. */
const PATIENCE_MS = 400;

/** A worker holds on to the memory of its largest job, so few are kept. */
const MOST_IDLE = 2;

const idle: Worker[] = [];
const waiting: ((worker: Worker) => void)[] = [];
let busyCount = 0;
let patience: ReturnType<typeof setTimeout> | undefined;

const newWorker = (): Worker => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });

/** Hands the free workers to the jobs that have waited longest. */
function dispatch(): void {
  if (waiting.length > 0 && busyCount + idle.length === 0) idle.push(newWorker());
  for (const worker of idle.splice(0, waiting.length)) {
    clearTimeout(patience);
    patience = undefined;
    busyCount++;
    waiting.shift()?.(worker);
  }
  if (waiting.length === 0) return;
  patience ??= setTimeout(() => {
    patience = undefined;
    if (waiting.length > 0) idle.push(newWorker());
    dispatch();
  }, PATIENCE_MS);
}

/** Runs a job, and returns the way to cancel it. A solve cannot be interrupted from outside, so that ends its worker. */
export function start<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name>,
  report: (news: News<Output<Name>>) => void,
): () => void {
  let running: Worker | undefined;
  const release = (isSound: boolean): void => {
    if (!running) return;
    if (isSound && idle.length < MOST_IDLE) idle.push(running);
    else running.terminate();
    running = undefined;
    busyCount--;
    dispatch();
  };
  const run = (worker: Worker): void => {
    running = worker;
    worker.onerror = () => {
      release(false);
      report({ error: "The solver stopped unexpectedly; the problem may be too large for this browser." });
    };
    worker.onmessage = ({ data }) => {
      const busy = "progress" in data;
      if (!busy) release(true);
      report({ ...data, busy });
    };
    worker.postMessage({ name, input });
  };
  waiting.push(run);
  dispatch();
  return () => {
    if (waiting.includes(run)) waiting.splice(waiting.indexOf(run), 1);
    release(false);
  };
}
