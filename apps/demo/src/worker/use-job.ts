import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Input, type Jobs, type News, type Output, start } from "./pool.js";

export interface Job<Value, From = unknown> extends News<Value> {
  /** The input that `value` is of. The last value stays, so this may be an earlier one. */
  readonly from?: From;
  /** Whether that is so. */
  readonly isStale: boolean;
  /** Set once the job has been cancelled. It starts the job again. */
  readonly resume?: () => void;
  cancel(): void;
}

const TYPING_PAUSE_MS = 120;

/** A job counts as busy, and shows its progress, only once it has taken this long. */
const SLOW_MS = 400;

/** Runs a job whenever `keys` change. The last value stays until there is a new one. */
export function useJob<Name extends keyof Jobs>(
  name: Name,
  input: Input<Name> | undefined,
  keys: unknown[],
): Job<Output<Name>, Input<Name>> {
  const [state, setState] = useState<Omit<Job<Output<Name>, Input<Name>>, "cancel" | "isStale">>({});
  const run = useMemo(() => ({ hasValue: false }), [name, input === undefined, ...keys]);
  const [attempt, setAttempt] = useState(0);
  const stop = useRef((): void => {});
  const show = (news: typeof state): void => setState(({ value, from }) => ({ value, from, ...news }));
  useEffect(() => {
    // Most jobs end at once. Saying that those are busy would only draw their charts once more.
    setState((now) => (now.busy || now.error !== undefined ? { value: now.value, from: now.from } : now));
    if (input === undefined) return;
    let isSlow = false;
    let end = (): void => {};
    const timer = setTimeout(() => {
      end = start(name, input, (news) => {
        if (news.busy) {
          if (isSlow) show(news);
          return;
        }
        clearTimeout(slow);
        run.hasValue ||= "value" in news;
        show("value" in news ? { ...news, from: input } : news);
      });
    }, TYPING_PAUSE_MS);
    const slow = setTimeout(() => {
      isSlow = true;
      show({ busy: true });
    }, SLOW_MS);
    stop.current = () => {
      clearTimeout(timer);
      clearTimeout(slow);
      end();
    };
    return stop.current;
  }, [run, attempt]);
  const cancel = (): void => {
    stop.current();
    show({ error: "Cancelled.", resume: () => setAttempt((count) => count + 1) });
  };
  return { ...state, isStale: state.value !== undefined && !run.hasValue, cancel };
}
