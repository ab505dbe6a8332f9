import { MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import type { Highs, ModelData } from "highs";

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

export interface Relaxed {
  /** No solution of the model is cheaper; −∞ if time ran out before any bound. */
  readonly bound: number;
  /** Missing if time ran out before any solution. */
  readonly values?: Float64Array;
}

/** HiGHS's own code for a feasible primal solution. */
const FEASIBLE = 2;

/** Solves a model that is known to be feasible, so any other verdict is a failure of the solver. */
export function minimise(highs: Highs, data: ModelData, seconds: number, absoluteGap: number): Relaxed {
  const { optimal, timeLimit } = highs.constants.modelStatus;
  try {
    return highs.withModel(data, (model): Relaxed => {
      model.options.set({
        output_flag: false,
        time_limit: seconds,
        mip_rel_gap: 0,
        mip_abs_gap: absoluteGap,
        primal_feasibility_tolerance: 1e-9,
        dual_feasibility_tolerance: 1e-9,
        mip_feasibility_tolerance: 1e-8,
      });
      const { modelStatus } = model.run();
      if (modelStatus !== optimal && modelStatus !== timeLimit)
        throw new Error(`it ended with model status ${modelStatus}`);
      const solved = modelStatus === optimal ? model.getObjectiveValue() : Number.NEGATIVE_INFINITY;
      const found = Number(model.info.get("primal_solution_status")) === FEASIBLE;
      return {
        bound: data.integrality ? Number(model.info.get("mip_dual_bound")) : solved,
        values: found ? model.getSolution().colValue : undefined,
      };
    });
  } catch (cause) {
    throw failure(`${messageOf(cause)}. The problem itself is feasible; another selection will solve it`, cause);
  }
}
