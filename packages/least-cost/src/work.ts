/** A long computation that yields often, so that its driver can keep time and let the event loop run. */
export type Work<Value = void> = Generator<unknown, Value, void>;

/** The longest that the event loop is kept waiting between steps. */
const TURN_MS = 30;

/** Runs work until it ends, or `goOn` says no, and says whether it ended. It waits for any promise that is yielded. */
export async function drive(work: Work, goOn: () => boolean): Promise<boolean> {
  try {
    for (let lastTurn = performance.now(); goOn(); ) {
      const { done, value } = work.next();
      if (done) return true;
      if (value instanceof Promise) await value;
      if (performance.now() - lastTurn < TURN_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    }
    return false;
  } finally {
    work.return();
  }
}
