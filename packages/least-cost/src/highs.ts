import { messageOf } from "@overlap-minmax/arithmetic";
import type { Highs, Model } from "highs";
import type { Work } from "./work.js";

/** An LP's values and multipliers are good to about this share, which HiGHS is given as its tolerance. */
export const LP_ACCURACY = 1e-9;

/** At an optimal basis they are in practice good to this share, so that is as narrow as an LP makes a gap. */
export const LP_GAP = 1e-11;

let loading: Promise<Highs> | undefined;

/** Anything that goes wrong in HiGHS. The search catches it, and goes on without an LP. */
export class HighsFailure extends Error {}

function failure(reason: string): HighsFailure {
  // An abort leaves the WebAssembly instance unusable, so the next search loads another.
  loading = undefined;
  return new HighsFailure(reason);
}

export async function loadHighs(locateFile?: (file: string) => string): Promise<Highs> {
  loading ??= import("highs").then((module) => module.default(locateFile && { locateFile }));
  try {
    return await loading;
  } catch (cause) {
    throw failure(`HiGHS could not be loaded: ${messageOf(cause)}`);
  }
}

/** Every call of HiGHS goes through this, so that a failure in any of them drops the instance. */
export function guarded<Value>(call: () => Value): Value {
  try {
    return call();
  } catch (cause) {
    throw failure(`HiGHS failed: ${messageOf(cause)}`);
  }
}

/**
 * HiGHS blocks its thread, so it runs in slices, each of which goes on from the last. Starting one costs a
 * factorisation, so they double, from one that feels instant to the longest that Ctrl-C should wait. In seconds.
 */
const FIRST_SLICE = 0.1;
const LONGEST_SLICE = 3.2;

export function createLp(highs: Highs): Model {
  return guarded(() => {
    const model = highs.createModel();
    model.options.set({
      output_flag: false,
      // Presolve would discard the basis between slices, and between one LP and the next.
      presolve: "off",
      solver: "simplex",
      time_limit: FIRST_SLICE,
      primal_feasibility_tolerance: LP_ACCURACY,
      dual_feasibility_tolerance: LP_ACCURACY,
    });
    return model;
  });
}

/** Solves an LP, and says whether it is feasible. Any other verdict is a failure of the solver. */
export function* minimise(highs: Highs, model: Model): Work<boolean> {
  const { optimal, infeasible, timeLimit, unknown } = highs.constants.modelStatus;
  let [slice, restarted] = [FIRST_SLICE, false];
  for (;;) {
    const { modelStatus } = guarded(() => {
      model.zeroAllClocks();
      return model.run();
    });
    // `unknown`: it could not confirm its answer to the tolerances. That will do, as no bound or solution rests on it.
    if (modelStatus === optimal || modelStatus === infeasible || (restarted && modelStatus === unknown)) {
      if (slice !== FIRST_SLICE) guarded(() => model.options.set({ time_limit: FIRST_SLICE }));
      return modelStatus !== infeasible;
    }
    const secondsLeft = yield;
    guarded(() => {
      if (modelStatus === timeLimit) {
        slice = Math.min(2 * slice, LONGEST_SLICE);
        model.options.set({ time_limit: Math.max(FIRST_SLICE, Math.min(slice, secondsLeft ?? slice)) });
        return;
      }
      if (restarted) throw new Error(`it ended with model status ${modelStatus}`);
      // A basis that has been through many changes may have lost its accuracy.
      model.clearSolver();
      restarted = true;
    });
  }
}
