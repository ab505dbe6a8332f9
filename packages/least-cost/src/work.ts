/**
 * A long computation that yields often, so that its driver can keep time and let the event loop run. At each yield it is
 * told how many seconds are left.
 */
export type Work<Value = void> = Generator<unknown, Value, number | undefined>;

/** The longest that the event loop is kept waiting between steps: about two frames of a page. */
const TURN_MS = 30;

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
