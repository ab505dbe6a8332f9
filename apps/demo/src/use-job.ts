import type { Progress } from "overlap-minmax";
import { useEffect, useRef, useState } from "preact/hooks";
import type { jobs } from "./jobs.js";

type Jobs = typeof jobs;
type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type Output<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export interface Job<Value> {
  readonly value?: Value;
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
  report: (news: Omit<Job<Output<Name>>, "cancel">) => void,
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

/** Runs a job whenever `keys` change. While it runs, the last value stays; with no input there is none. */
export function useJob<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name> | undefined,
  keys: unknown[],
): Job<Output<Name>> {
  const [state, setState] = useState<Omit<Job<Output<Name>>, "cancel">>({});
  const stop = useRef((): void => {});
  useEffect(() => {
    setState(({ value }) => (input === undefined ? {} : { value, busy: true }));
    if (input === undefined) return;
    let end = (): void => {};
    const timer = setTimeout(() => {
      end = start(name, input, (news) => setState(({ value }) => (news.busy ? { value, ...news } : news)));
    }, TYPING_PAUSE_MS);
    stop.current = () => {
      clearTimeout(timer);
      end();
    };
    return stop.current;
  }, [name, input === undefined, ...keys]);
  const cancel = (): void => {
    stop.current();
    setState({ error: "Cancelled." });
  };
  return { ...state, cancel };
}
