import { closest, distance } from "fastest-levenshtein";

/** What went wrong, for programs; the message says it for people. */
export type ErrorCode =
  | "invalid-number"
  | "out-of-range"
  | "invalid-shape"
  | "duplicate"
  | "unknown-key"
  | "unknown-name"
  | "invalid-option"
  | "invalid-formula"
  | "invalid-overlap"
  | "invalid-file"
  | "undefined-value"
  | "unsupported"
  | "not-exact"
  | "too-large"
  | "time-limit"
  | "solver-failure";

/** The one error that every package throws. Its message reads "place: reason". */
export class MinmaxError extends Error {
  override readonly name = "MinmaxError";

  constructor(
    readonly code: ErrorCode,
    /** Where the fault is: `A[1][2]`, `options.order[0]`, `data.csv, line 3, column 2`. */
    readonly place: string,
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${place}: ${reason}`, options);
  }

  /** The same fault, located in the caller's terms. */
  at(place: string): MinmaxError {
    return new MinmaxError(this.code, place, this.reason, { cause: this.cause });
  }
}

/** A short description of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 37)}...` : value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : describe(thrown);
}

/** A hint for a word that is not among `known`: the nearest one, or else the list. */
export function suggest(word: string, known: readonly string[]): string {
  const lowered = known.map((name) => name.toLowerCase());
  const typed = word.slice(0, 100).toLowerCase();
  const nearest = closest(typed, lowered);
  if (nearest !== undefined && distance(typed, nearest) <= Math.min(2, typed.length / 2)) {
    return `did you mean ${describe(known[lowered.indexOf(nearest)])}?`;
  }
  return `expected one of ${known.slice(0, 16).join(", ")}${known.length > 16 ? ", ..." : ""}`;
}
