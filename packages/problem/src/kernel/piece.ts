import { type Arithmetic, describe, MinmaxError } from "@overlap-minmax/arithmetic";
import type { OverlapLike } from "@overlap-minmax/overlap";
import { backendOf, Monitor, type MonitorOptions } from "@overlap-minmax/system/internal";
import { checkKeys } from "../input/shape.js";
import type { AnyInput } from "../input/types.js";
import { type Problem, validateUngrouped } from "../input/validate.js";
import type { Kernel } from "./kernel.js";
import { Model } from "./model.js";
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
  const problem = validateUngrouped(input);
  if (!problem.faults) return problem;
  const reason = "this call takes no faults; use solve, or withFaults";
  throw new MinmaxError("unsupported", "faults", reason, { location: { key: "faults" } });
}

/** The keys of `PieceOptions`. */
export const PIECE_OPTIONS = ["backend", "overlap", "kernel", "onProgress", "timeLimit", "signal"];

/** The kernel that a piece's options ask for. */
export function chosenKernel<T>(problem: Problem<OverlapLike>, options: PieceOptions<T>, monitor: Monitor): Kernel<T> {
  const { overlap = problem.overlap } = options;
  if (typeof overlap === "string") {
    const reason = `expected a function, got ${describe(overlap)}; import the value from @overlap-minmax/overlap`;
    throw new MinmaxError("invalid-overlap", "overlap", reason);
  }
  const model = new Model(problem, backendOf(options.backend), overlap, monitor);
  return options.kernel?.(model) ?? new PortableKernel(model);
}

/** @internal Checks a call of a piece, whose options may have `ownKeys` too, and gives its kernel. */
export function pieceKernel<T>(
  input: PlainProblem,
  options: PieceOptions<T>,
  ownKeys: readonly string[] = [],
): Kernel<T> {
  checkKeys(options, [...PIECE_OPTIONS, ...ownKeys], "options");
  return chosenKernel(validateForPiece(input), options, new Monitor(options));
}
