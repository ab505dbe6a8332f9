import { type Arithmetic, float64 } from "@overlap-minmax/arithmetic";
import { FloatKernel } from "./float/kernel.js";
import type { Kernel } from "./kernel.js";
import { Model } from "./model.js";
import { type PlainProblem, validateForPiece } from "./piece.js";
import { PortableKernel } from "./portable.js";

/** The best kernel of this package for a model: scalar on float64, portable on any other backend. */
export function kernelFor<T>(model: Model<T>): Kernel<T> {
  return model.isFloat64() ? (new FloatKernel(model) as Kernel<unknown> as Kernel<T>) : new PortableKernel(model);
}

/** Validates a problem and puts it on a backend, float64 by default. */
export function createKernel(input: PlainProblem): Kernel<number>;
export function createKernel<T>(input: PlainProblem, ar: Arithmetic<T>): Kernel<T>;
export function createKernel(input: PlainProblem, ar: Arithmetic<unknown> = float64): Kernel<unknown> {
  return kernelFor(new Model(validateForPiece(input), ar, input.overlap));
}
