import { MinmaxError, type Numeric, tidy } from "@overlap-minmax/arithmetic";
import { addCompensated, type Compensated, tieSide } from "@overlap-minmax/arithmetic/internal";
import {
  type AnyList,
  columnOf,
  type ExactSolution,
  type Flows,
  type Model,
  numberAt,
  readPoint,
  rowStartOf,
} from "@overlap-minmax/problem";
import {
  type AnyProblem,
  type CommonOptions,
  checkBoolean,
  type Given,
  type NoOptions,
  prepare,
  type ValueOf,
} from "./prepare.js";

export interface FlowOptions extends CommonOptions {
  /** Leaves `flows` empty, for a large problem whose totals are all that is wanted. Default false. */
  readonly totalsOnly?: boolean;
}

/** x as raw values from 0 to 1. */
function pointOf(model: Model<unknown>, x: AnyList | ExactSolution): unknown[] {
  const { ar } = model;
  return Array.from(readPoint(model, x), (value, column) => {
    if (ar.compare(value, ar.zero) >= 0 && tieSide(ar, ar.sub(value, ar.one), ar.one) <= 0)
      return ar.min(ar.one, value);
    const reason = `expected a number from 0 to ${model.out(ar.one)}, got ${model.out(value)}`;
    throw new MinmaxError("out-of-range", `x[${column}]`, reason, { location: { option: "x", column } });
  });
}

/**
 * Who gives what to whom at x, in the problem's units. Every constraint gets the whole of x_j, so a variable's total can be
 * far above its value.
 */
export function flows<const Options = NoOptions>(
  problem: AnyProblem,
  x: AnyList | ExactSolution,
  options?: Given<Options, FlowOptions>,
): Flows<ValueOf<Options>>;
export function flows(problem: AnyProblem, x: AnyList | ExactSolution, options: FlowOptions = {}): Flows {
  const { system, out, echo } = prepare(problem, options, ["totalsOnly"]);
  const { totalsOnly = false } = options;
  checkBoolean(totalsOnly, "totalsOnly");
  const { model } = system;
  const { ar, matrix, entries, overlap } = model;
  const point = pointOf(model, x);
  const clean = (value: unknown): Numeric => out(tidy(ar, value, value));
  const sums = point.map((): Compensated<unknown> => [ar.zero, ar.zero]);
  const list: Flows["flows"] = [];
  for (let constraint = 0; constraint < model.rows; constraint++) {
    model.monitor.tick();
    for (let k = rowStartOf(matrix, constraint), end = rowStartOf(matrix, constraint + 1); k < end; k++) {
      if (matrix.entries.values[k] === 0) continue;
      const variable = columnOf(matrix, k);
      const term = overlap.evaluate(entries[k], point[variable]);
      sums[variable] = addCompensated(ar, sums[variable], term);
      if (!totalsOnly)
        list.push({
          variable,
          constraint,
          entry: ar.toOutput(ar.from(numberAt(matrix.entries, k))),
          flow: clean(term),
        });
    }
  }
  return {
    flows: list.sort((p, q) => p.variable - q.variable),
    totals: sums.map((sum) => clean(ar.add(...sum))),
    ...(echo.scale !== undefined && { scale: echo.scale }),
  };
}
