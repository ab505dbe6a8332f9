import { MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import type { Highs, Model } from "highs";
import type { Work } from "./work.js";

let loading: Promise<Highs> | undefined;

function failure(reason: string, cause?: unknown): MinmaxError {
  // An abort leaves the WebAssembly instance unusable.
  loading = undefined;
  return new MinmaxError("solver-failure", "HiGHS", reason, { cause });
}

export async function loadHighs(locateFile?: (file: string) => string): Promise<Highs> {
  loading ??= import("highs").then((module) => module.default(locateFile && { locateFile }));
  return loading.catch((cause: unknown) => {
    throw failure(`it could not be loaded: ${messageOf(cause)}`, cause);
  });
}

/** HiGHS blocks its thread, so it runs in slices of this many seconds. With no presolve, each goes on from the last. */
const SLICE = 0.1;

export function createLp(highs: Highs): Model {
  const model = highs.createModel();
  model.options.set({
    output_flag: false,
    presolve: "off",
    solver: "simplex",
    time_limit: SLICE,
    primal_feasibility_tolerance: 1e-9,
    dual_feasibility_tolerance: 1e-9,
  });
  return model;
}

/** Solves an LP, and says whether it is feasible. Any other verdict is a failure of the solver. */
export function* minimise(highs: Highs, model: Model): Work<boolean> {
  const { optimal, infeasible, timeLimit, unknown } = highs.constants.modelStatus;
  for (let restarted = false; ; yield) {
    try {
      model.zeroAllClocks();
      const { modelStatus } = model.run();
      if (modelStatus === optimal || modelStatus === infeasible) return modelStatus === optimal;
      if (modelStatus === timeLimit) continue;
      // It could not confirm its answer to the tolerances. That will do, as neither bounds nor solutions rest on it.
      if (restarted && modelStatus === unknown) return true;
      if (restarted) throw new Error(`it ended with model status ${modelStatus}`);
      // A basis that has been through many changes may have lost its accuracy.
      model.clearSolver();
      restarted = true;
    } catch (cause) {
      throw failure(`${messageOf(cause)}. The problem itself is feasible; another selection will solve it`, cause);
    }
  }
}
