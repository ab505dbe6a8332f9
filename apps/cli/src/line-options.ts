// The `options` of one line of JSON Lines, which take the place of the command's flags for that line.
import { BACKENDS, describeValue, MinmaxError, SELECTIONS, suggest } from "overlap-minmax";
import type { Flags } from "./flags.js";

/** The options that every command on a problem takes. */
export const COMMON_OPTIONS = ["backend", "precision", "overlap", "timeLimit"] as const;

export const SELECTION_OPTIONS = ["select", "order", "gap", "level"] as const;

export type LineOption = (typeof COMMON_OPTIONS | typeof SELECTION_OPTIONS)[number] | "bestEffort";

export type LineOptions = Pick<Flags, LineOption>;

function checkName(given: unknown, names: readonly string[], kind: string, place: string): void {
  if (given === undefined || names.some((name) => name === given)) return;
  const hint = suggest(typeof given === "string" ? given : "", names);
  throw new MinmaxError("unknown-name", place, `unknown ${kind} ${describeValue(given)}; ${hint}`);
}

/** A line's options, less those that are null. The library checks the values that are not checked here. */
export function readLineOptions(given: unknown, known: readonly LineOption[]): LineOptions {
  if (given === undefined || given === null) return {};
  if (typeof given !== "object" || Array.isArray(given))
    throw new MinmaxError("invalid-shape", "options", `expected an object, got ${describeValue(given)}`);
  const unknown = Object.keys(given).find((key) => !known.includes(key as LineOption));
  if (unknown !== undefined)
    throw new MinmaxError(
      "unknown-key",
      "options",
      `unknown key ${describeValue(unknown)}; ${suggest(unknown, known)}`,
    );
  const options: LineOptions = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  // A line is data, and may come from anyone. So it can name no module.
  const { backend, select, overlap } = options;
  checkName(backend, BACKENDS, "backend", "options.backend");
  checkName(select, SELECTIONS, "selection", "options.select");
  if (overlap !== undefined && typeof overlap !== "string") {
    const reason = `expected a name or a formula, got ${describeValue(overlap)}`;
    throw new MinmaxError("invalid-overlap", "options.overlap", reason);
  }
  return options;
}

/** The flags for one line. A line that has a selection of its own does not inherit what tunes another. */
export function withLineOptions(flags: Flags, options: LineOptions): Flags {
  const { select = "order" } = flags;
  const isOther = (options.select ?? select) !== select;
  return { ...flags, ...(isOther && { order: undefined, gap: undefined }), ...options };
}

/** The place of a fault in a line. One in the line's own options is named as such. */
export function placeInLine(place: string, options: LineOptions): string {
  return Object.hasOwn(options, place.split("[")[0]) ? `options.${place}` : place;
}
