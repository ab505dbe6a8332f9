// A refusal or a guess is a finding and its remedies. Only this file puts remedies into words.
import { type ErrorCode, MinmaxError } from "@overlap-minmax/arithmetic";
import { DOMAINS, readScale } from "@overlap-minmax/problem";
import { writeItems } from "./items.js";
import type { OptionName, Reading, ReadOptions } from "./options.js";

/** A way to settle a guess or to get past a refusal: read again with `{ ...options, [option]: value }`. */
export interface Remedy {
  readonly option: OptionName;
  readonly value: string | number | readonly string[];
  /** Set if it keeps the reading that was guessed. */
  readonly confirms?: true;
  /** Set if only the user knows the right value, as for demands that the file lacks. */
  readonly isExample?: true;
  /** Words that follow the option in advice, such as "if it parts thousands". */
  readonly note?: string;
}

/** Something that was only likely, and that the user should confirm. */
export interface Guess {
  /** The finding, and then the remedies in words. */
  readonly message: string;
  /** The option of the first remedy. */
  readonly option?: OptionName;
  readonly place: string;
  readonly finding: string;
  /** Empty where only a change to the file can settle it. */
  readonly remedies: readonly Remedy[];
}

/** The error with which a file is refused. */
export type Refusal = MinmaxError & Pick<Guess, "finding" | "remedies">;

export const remedy = (option: OptionName, value: Remedy["value"], note?: string): Remedy =>
  note ? { option, value, note } : { option, value };
export const confirm = (option: OptionName, value: Remedy["value"]): Remedy => ({ option, value, confirms: true });
export const example = (...given: Parameters<typeof remedy>): Remedy => ({ ...remedy(...given), isExample: true });

/** Columns as an option takes them, counted from 1. */
export const counted = (columns: readonly number[]): string[] => columns.map((c) => String(c + 1));

export const AS_MATRIX = remedy("edges", "none", "if it is a matrix");
export const AS_EDGES = example("edges", counted([0, 1, 2]), "with the columns FROM,TO,VALUE of an edge list");
export const GIVE_DEMANDS = example("b", 1, "with the demands, as a file, a list or one number");

/** An option as a flag, with a value that can be pasted into a shell. */
function flagName(option: OptionName, value?: string): string {
  const flag = option === "groups" ? "--group" : `--${option}`;
  if (value === undefined) return flag;
  if (/^[\p{L}\p{N}_.,/-]+$/u.test(value)) return `${flag} ${value}`;
  return /["$`!\\]/.test(value) ? `${flag} '${value.replaceAll("'", "'\\''")}'` : `${flag} "${value}"`;
}

export const optionName = ({ nameOption = flagName }: ReadOptions, option: OptionName, value?: string): string =>
  nameOption(option, value);

/** A finding, followed by its remedies in the caller's terms. Names that are ignored already stay so. */
function guessOf(options: ReadOptions, place: string, finding: string, given: readonly Remedy[]): Guess {
  const withIgnored = ({ value }: Remedy): string[] => [...new Set([options.ignore ?? [], value].flat().map(String))];
  const remedies = given.map((one) => (one.option === "ignore" ? { ...one, value: withIgnored(one) } : one));
  const advice = remedies.map(({ option, value, confirms, isExample, note }, k) => {
    const named = optionName(options, option, isExample ? undefined : writeItems(value));
    if (confirms) return `confirm ${k === 0 ? "that" : "this reading"} with ${named}`;
    return `${k === 0 || remedies[k - 1].confirms ? "give " : ""}${named}${note ? ` ${note}` : ""}`;
  });
  const message = advice.length > 0 ? `${finding}; ${advice.join(", or ")}` : finding;
  return { message, option: remedies[0]?.option, place, finding, remedies };
}

export function warn(options: Reading, place: string, finding: string, ...remedies: Remedy[]): void {
  if (options.guesses.every((other) => other.finding !== finding))
    options.guesses.push(guessOf(options, place, finding, remedies));
}

/** Rethrows an error with the place that the caller knows, and with any remedies that it had. */
export function rethrowAt(error: unknown, place: string): never {
  if (!(error instanceof MinmaxError)) throw error;
  throw Object.assign(error.at(place), "remedies" in error && { remedies: error.remedies });
}

/** What `read` gives. Its errors get this place. */
export function readAt<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    return rethrowAt(error, place);
  }
}

/** Refuses a file. The remedies are put into words when the error leaves the reader. */
export function refuseAs(code: ErrorCode, place: string, finding: string, ...remedies: Remedy[]): never {
  throw Object.assign(new MinmaxError(code, place, finding), { remedies });
}

export function refuse(place: string, finding: string, ...remedies: Remedy[]): never {
  refuseAs("invalid-file", place, finding, ...remedies);
}

/** The library words one piece of advice itself: that a number above its domain needs a scale, or a larger one. */
function withScaleRemedy(reason: string): Pick<Guess, "finding" | "remedies"> {
  for (const [hint, scale] of [
    [DOMAINS.A.hintAbove, remedy("scale", "max", "for data in its own units")],
    [readScale(1).A.hintAbove, example("scale", DOMAINS.scale.most, "with a larger value")],
  ] as const)
    if (reason.endsWith(`; ${hint}`)) return { finding: reason.replace(`; ${hint}`, ""), remedies: [scale] };
  return { finding: reason, remedies: [] };
}

/** An error as it leaves the reader, with its advice in words. Only the remedies that the caller `takes` are kept. */
export function advised(error: unknown, options: ReadOptions, takes = (_: Remedy): boolean => true): Refusal {
  if (!(error instanceof MinmaxError)) throw error;
  const { code, place, cause, location } = error;
  const { finding, remedies } = { ...withScaleRemedy(error.reason), ...error };
  const worded = guessOf(options, place, finding, remedies.filter(takes));
  const data = { finding, remedies: worded.remedies };
  return Object.assign(new MinmaxError(code, place, worded.message, { cause, location }), data);
}

/** Refuses the value of an option. */
export function refuseOption(options: ReadOptions, option: OptionName, reason: string, code?: ErrorCode): never {
  throw new MinmaxError(code ?? "invalid-option", optionName(options, option), reason, { location: { option } });
}

/** The first few of many items, for a message. */
export function someOf<Item>(items: readonly Item[], word: (item: Item) => string | number): string {
  const shown = items.slice(0, 5).map(word);
  return shown.join(", ") + (items.length > shown.length ? ` and ${items.length - shown.length} more` : "");
}
