import type { Progress } from "overlap-minmax";
import { useEffect, useRef, useState } from "preact/hooks";
import type { jobs } from "./jobs.js";

type Jobs = typeof jobs;
type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type Output<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export interface Job<Value, From = unknown> {
  /** The last value, which may be of an earlier input: `from`. */
  readonly value?: Value;
  readonly from?: From;
  readonly error?: string;
  readonly busy?: boolean;
  readonly progress?: Progress;
  cancel(): void;
}

const idle: Worker[] = [];
const TYPING_PAUSE_MS = 120;

/** Runs a job on a worker. A solve cannot be interrupted from outside, so cancelling ends the worker. */
export function start<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name>,
  report: (news: Omit<Job<Output<Name>, never>, "cancel">) => void,
): () => void {
  const worker = idle.pop() ?? new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let running = true;
  worker.onerror = () =>
    report({ error: "The solver stopped unexpectedly; the problem may be too large for this browser." });
  worker.onmessage = ({ data }) => {
    running = "progress" in data;
    if (!running) idle.push(worker);
    report({ ...data, busy: running });
  };
  worker.postMessage({ name, input });
  return () => {
    if (running) worker.terminate();
  };
}

/** Runs a job whenever `keys` change. The last value stays until there is a new one. */
export function useJob<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name> | undefined,
  keys: unknown[],
): Job<Output<Name>, Input<Name>> {
  const [state, setState] = useState<Omit<Job<Output<Name>, Input<Name>>, "cancel">>({});
  const stop = useRef((): void => {});
  const show = (news: typeof state): void => setState(({ value, from }) => ({ value, from, ...news }));
  useEffect(() => {
    show({ busy: input !== undefined });
    if (input === undefined) return;
    let end = (): void => {};
    const timer = setTimeout(() => {
      end = start(name, input, (news) => show("value" in news ? { ...news, from: input } : news));
    }, TYPING_PAUSE_MS);
    stop.current = () => {
      clearTimeout(timer);
      end();
    };
    return stop.current;
  }, [name, input === undefined, ...keys]);
  const cancel = (): void => {
    stop.current();
    show({ error: "Cancelled." });
  };
  return { ...state, cancel };
}
