import type { Arithmetic } from "@overlap-minmax/arithmetic";
import {
  type AnyList,
  type PieceOptions,
  type PlainProblem,
  readPoint,
  readValue,
  validateProblem,
} from "@overlap-minmax/problem";
import { checkSolution, chosenKernel, feasiblePoint, levelsOf, PIECE_OPTIONS } from "@overlap-minmax/problem/internal";
import type { PackagedSystem } from "@overlap-minmax/system";
import { checkKeys, isList, Monitor, OPEN, type Opened } from "@overlap-minmax/system/internal";
import type { WorstLoss } from "./point.js";
import { FaultSystem } from "./system.js";

/** The backend and the time limit are given to the call that takes the system. */
export type FaultOptions<T = number> = Pick<PieceOptions<T>, "overlap" | "kernel">;

function opened<T>(system: FaultSystem<T>): Opened<T> {
  const { model } = system;
  return {
    levels: levelsOf(system),
    system,
    readStart(start) {
      const x = isList(start) ? readPoint(model, start, "start") : model.pointAt(readValue(model, start, "start"));
      return feasiblePoint(system, x, "start");
    },
    out: (value) => model.inUnits(value),
    checked: (x) => Array.from(checkSolution(system, x).x, (value) => model.inUnits(value)),
  };
}

/**
 * A problem whose constraints must hold after the loss of any `faults` variables, or groups of them, as a system for
 * `leastLevel`, `minimalPoint` and `minimalPoints`.
 */
export function withFaults<T = number>(problem: PlainProblem, options: FaultOptions<T> = {}): PackagedSystem {
  checkKeys(options, ["overlap", "kernel"], "options");
  const valid = validateProblem(problem);
  return {
    [OPEN]: <U>(backend: Arithmetic<U>, monitor: Monitor) =>
      opened(
        new FaultSystem(
          chosenKernel(valid, { ...(options as FaultOptions<unknown> as FaultOptions<U>), backend }, monitor),
        ),
      ),
  };
}

/** For each constraint that has no slack at a feasible x, the loss that is the worst for it. */
export function worstLosses<T = number>(
  problem: PlainProblem,
  x: AnyList | readonly T[],
  options: PieceOptions<T> = {},
): WorstLoss[] {
  checkKeys(options, PIECE_OPTIONS, "options");
  const system = new FaultSystem(chosenKernel(validateProblem(problem), options, new Monitor(options)));
  return feasiblePoint(system, readPoint(system.model, x), "x").worstLosses();
}
