/**
 * A long computation that yields often, so that its driver can keep time and let the event loop run. At each yield it is
 * told how many seconds are left.
 */
export type Work<Value = void> = Generator<unknown, Value, number | undefined>;

/** The longest that the event loop is kept waiting between steps: about two frames of a page. */
const TURN_MS = 30;

/** A step between two yields grows until it takes about this long, so that the yields cost next to nothing. */
const STEP_MS = 1;

/** Visits the numbers below `count`, and yields every so often. */
export function* inSteps(count: number, visit: (k: number) => void): Work {
  for (let first = 0, size = 1; first < count; yield) {
    const [began, end] = [performance.now(), Math.min(count, first + size)];
    visitRange(first, end, visit);
    first = end;
    size = performance.now() - began < STEP_MS ? 2 * size : Math.ceil(size / 2);
  }
}

/** A loop runs faster outside a generator. */
function visitRange(first: number, end: number, visit: (k: number) => void): void {
  for (let k = first; k < end; k++) visit(k);
}

/**
 * Waits for a promise a turn at a time, so that one that never settles cannot outlast the time limit. The timer also
 * keeps Node 20 from waiting for the WebAssembly compiler in a way that can deadlock with the garbage collector.
 */
export function* awaited<Value>(promise: Promise<Value>): Work<Value> {
  let outcome: PromiseSettledResult<Value> | undefined;
  const settled = Promise.allSettled([promise]).then(([result]) => {
    outcome = result;
  });
  while (!outcome)
    yield new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, TURN_MS);
      settled.then(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/** Runs work while it has seconds left, and says whether it ended. It waits for any promise that is yielded. */
export async function drive(work: Work, secondsLeft: () => number): Promise<boolean> {
  for (let lastTurn = performance.now(), left = secondsLeft(); left > 0; left = secondsLeft()) {
    const { done, value } = work.next(left);
    if (done) return true;
    if (value instanceof Promise) await value;
    if (performance.now() - lastTurn < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    lastTurn = performance.now();
  }
  return false;
}
