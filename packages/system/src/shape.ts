import { describe, MinmaxError, suggest } from "@overlap-minmax/arithmetic";

/** The most rows, and the most columns. */
export const MAX_DIMENSION = 5_000_000;

export function checkDimension(value: unknown, place: string): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < 1) {
    throw new MinmaxError("invalid-shape", place, `expected a whole number of at least 1, got ${describe(value)}`);
  }
  if (value <= MAX_DIMENSION) return value;
  throw new MinmaxError("too-large", place, `${value} is above the limit of ${MAX_DIMENSION} rows or columns`);
}

export function isIndex(value: unknown, size: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < size;
}

export function badIndex(value: unknown, size: number, what: string, place: string): MinmaxError {
  return new MinmaxError(
    "out-of-range",
    place,
    `expected a ${what} index from 0 to ${size - 1}, got ${describe(value)}`,
  );
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** The plain arrays of another library's matrix or vector; any other value as it is. */
export function unwrap(value: unknown): unknown {
  if (typeof value !== "object" || value === null || isList(value)) return value;
  if ("to2DArray" in value && typeof value.to2DArray === "function") return value.to2DArray();
  return "toArray" in value && typeof value.toArray === "function" ? value.toArray() : value;
}

/** The value as a list, with `length` items if that is given; `per` says what there is one item for. */
export function checkList(given: unknown, place: string, length?: number, per?: string): ArrayLike<unknown> {
  const plain = unwrap(given);
  // Another library's vector may be a matrix of one row or one column.
  const isVector = plain !== given && Array.isArray(plain) && (plain.length === 1 || plain[0]?.length === 1);
  const value = isVector ? plain.flat() : plain;
  if (!isList(value)) throw new MinmaxError("invalid-shape", place, `expected a list, got ${describe(value)}`);
  if (length === undefined || value.length === length) return value;
  const reason = `expected ${length} ${length === 1 ? "value" : "values"}, ${per}, got ${value.length}`;
  throw new MinmaxError("invalid-shape", place, reason);
}

/** The value as an object that has no keys but `known` ones. */
export function checkKeys(value: unknown, known: readonly string[], place: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || isList(value)) {
    throw new MinmaxError("invalid-shape", place, `expected an object, got ${describe(value)}`);
  }
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return value as Record<string, unknown>;
  throw new MinmaxError("unknown-key", place, `unknown key ${describe(unknown)}; ${suggest(unknown, known)}`);
}
