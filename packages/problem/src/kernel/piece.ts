import { type Arithmetic, describe, float64, MinmaxError } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import type { OverlapLike } from "@overlap-minmax/overlap";
import { checkKeys } from "../input/shape.js";
import type { AnyInput } from "../input/types.js";
import { type Problem, validateProblem } from "../input/validate.js";
import type { Kernel } from "./kernel.js";
import { Model } from "./model.js";
import { Monitor, type MonitorOptions } from "./monitor.js";
import { PortableKernel } from "./portable.js";

/** A problem whose overlap function, if any, is a value. Only the facade knows functions by name. */
export type PlainProblem = AnyInput<OverlapLike> | Problem<OverlapLike>;

/** The options of a piece that is called on its own. */
export interface PieceOptions<T = number> extends MonitorOptions {
  /** An adapter, such as `decimal(50)`. Default float64. */
  readonly backend?: Arithmetic<T>;
  /** Takes the place of the problem's. Default min-shifted. */
  readonly overlap?: OverlapLike;
  /** Makes the kernel. The default is the portable one, which is the smallest; on float64, `simdKernel` is the fastest. */
  readonly kernel?: (model: Model<T>) => Kernel<T>;
}

/** The values in a piece's result: numbers on float64, and decimal strings on decimal and exact. */
export type OutputOf<T> = T extends number ? number : string;

/** A checked problem that a piece can take on its own. Its kernels sum whole rows, so they must not be given faults. */
export function validateForPiece(input: PlainProblem): Problem<OverlapLike> {
  const problem = validateProblem(input);
  if (!problem.faults) return problem;
  const reason = "a piece on its own takes no faults; call the package overlap-minmax";
  throw new MinmaxError("unsupported", "faults", reason, { location: { key: "faults" } });
}

/** @internal Checks a call of a piece, whose options may have `ownKeys` too, and gives its kernel. */
export function pieceKernel<T>(
  input: PlainProblem,
  options: PieceOptions<T>,
  ownKeys: readonly string[] = [],
): Kernel<T> {
  checkKeys(options, ["backend", "overlap", "kernel", "onProgress", "timeLimit", "signal", ...ownKeys], "options");
  const problem = validateForPiece(input);
  const { backend = float64 as Arithmetic<unknown> as Arithmetic<T>, overlap = problem.overlap } = options;
  const byValue = "import the value, not its name";
  if (typeof backend?.midpoint !== "function")
    throw badOption("backend", `expected an adapter such as decimal(50), got ${describe(backend)}; ${byValue}`);
  if (typeof overlap === "string")
    throw new MinmaxError(
      "invalid-overlap",
      "overlap",
      `expected a function, got ${describe(overlap)}; ${byValue} from @overlap-minmax/overlap`,
    );
  const model = new Model(problem, backend, overlap, new Monitor(options));
  return options.kernel?.(model) ?? new PortableKernel(model);
}
