// What a user gives, and what a user's function returns, as values of a backend.
import { type Arithmetic, describe, float64, MinmaxError, messageOf } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import type { SearchOptions } from "./types.js";

export const SEARCH_OPTIONS = ["backend", "tolerance", "onProgress", "timeLimit", "signal"];

/** The backend of a piece that is called on its own. Only the facade knows backends by name. */
export function backendOf<T>(given: Arithmetic<T> = float64 as Arithmetic<unknown> as Arithmetic<T>): Arithmetic<T> {
  if (typeof given?.midpoint === "function") return given;
  const reason = `expected an adapter such as decimal(50), got ${describe(given)}; import the value, not its name`;
  throw badOption("backend", reason);
}

/** A finite number as typed, or a value of the backend. */
export function finiteValue<T>(ar: Arithmetic<T>, given: unknown, place: string): T {
  try {
    const value = typeof given === "string" || Number.isFinite(given) ? ar.from(given as string | number) : given;
    if (ar.is(value)) return value;
  } catch (error) {
    throw error instanceof MinmaxError ? error.at(place) : error;
  }
  throw new MinmaxError("invalid-number", place, `expected a finite number, got ${describe(given)}`);
}

export function toleranceOf<T>(ar: Arithmetic<T>, { tolerance }: SearchOptions<T>): T | undefined {
  if (tolerance === undefined && !ar.exact) return undefined;
  const value = finiteValue(ar, tolerance ?? 0, "tolerance");
  if (ar.compare(value, ar.zero) > 0) return value;
  throw badOption("tolerance", "expected a number above 0; on an exact backend a search never ends without one");
}

/** What a user's function returns. On plain numbers that may be infinite, as a logarithm is at 0. */
export function resultOf<T>(ar: Arithmetic<T>, call: () => unknown, place: () => string): T {
  const isPlain = typeof ar.one === "number";
  const hint = isPlain ? "" : `; compute with the operations of ${ar.name}`;
  let value: unknown;
  try {
    value = call();
  } catch (cause) {
    throw new MinmaxError("undefined-value", place(), `it threw: ${messageOf(cause)}${hint}`, { cause });
  }
  if (isPlain ? typeof value === "number" && !Number.isNaN(value) : ar.is(value)) return value as T;
  throw new MinmaxError("undefined-value", place(), `it returned ${describe(value)}${hint}`);
}
