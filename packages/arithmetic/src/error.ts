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
  | "underflow"
  | "too-large"
  | "time-limit"
  | "solver-failure";

/** Where a fault is, as data, so that a program can word the place in its own terms. */
export interface Location {
  /** A key of the problem, such as `A`, `b` or `lower`. */
  readonly key?: string;
  /** The index of the constraint. */
  readonly row?: number;
  /** The index of the variable. */
  readonly column?: number;
  /** An option or an argument of the call, such as `order` or `level`. */
  readonly option?: string;
}

/**
 * The one error that every package throws. Its message reads "place: reason". `instanceof` goes by its fields, so it
 * holds across the ESM and CJS builds, and for an error that was posted from a worker or sent as JSON.
 */
export class MinmaxError extends Error {
  declare readonly name: "MinmaxError";
  declare readonly code: ErrorCode;
  /** Where the fault is: `A[1][2]`, `options.order[0]`, `data.csv, line 3, column 2`. */
  declare readonly place: string;
  declare readonly reason: string;
  /** Empty for a fault that lies in no part of the problem and in no option. */
  declare readonly location: Location;

  constructor(code: ErrorCode, place: string, reason: string, options?: ErrorOptions & { location?: Location }) {
    super(`${place}: ${reason}`, options);
    // postMessage strips a native error down to its message, but copies every field of an ordinary object.
    const fields = {
      name: "MinmaxError",
      message: this.message,
      code,
      place,
      reason,
      location: options?.location ?? {},
    };
    const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
    const stack = hidden(this.stack?.replace(/^Error/, fields.name));
    const native = {
      stack,
      ...(this.cause !== undefined && { cause: hidden(this.cause) }),
      [Symbol.toStringTag]: hidden("Error"),
    };
    // biome-ignore lint/correctness/noConstructorReturn: the ordinary object stands in for the native one
    return Object.assign(Object.create(new.target.prototype, native), fields);
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the usual test
    if (this !== MinmaxError) return Function.prototype[Symbol.hasInstance].call(this, value);
    const { name, code } = (value ?? {}) as Partial<MinmaxError>;
    return name === "MinmaxError" && typeof code === "string";
  }

  /** The same fault, located in the caller's terms. */
  at(place: string, location = this.location): MinmaxError {
    return new MinmaxError(this.code, place, this.reason, { cause: this.cause, location });
  }
}

/** A fault in an option of a call. */
export function badOption(option: string, reason: string, code: ErrorCode = "invalid-option"): MinmaxError {
  return new MinmaxError(code, option, reason, { location: { option } });
}

/** A short description of any value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 37)}...` : value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error || thrown instanceof MinmaxError ? thrown.message : describe(thrown);
}

/** Levenshtein's distance. The libraries for it would be a thirtieth of a piece's bundle. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, k) => k);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let k = 0; k < to.length; k++) next.push(Math.min(next[k] + 1, row[k + 1] + 1, row[k] + +(from[i] !== to[k])));
    row = next;
  }
  return row[to.length];
}

/** A hint for a word that is not among `known`: the nearest one, or else the list. */
export function suggest(word: string, known: readonly string[]): string {
  const typed = word.slice(0, 100).toLowerCase();
  const distances = known.slice(0, 20_000).map((name) => distance(typed, name.slice(0, 103).toLowerCase()));
  const least = Math.min(...distances);
  if (least <= Math.min(2, typed.length / 2)) return `did you mean ${describe(known[distances.indexOf(least)])}?`;
  return `expected one of ${known.slice(0, 16).join(", ")}${known.length > 16 ? ", ..." : ""}`;
}
