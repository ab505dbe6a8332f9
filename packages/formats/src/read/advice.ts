// A refusal or a guess is a finding and its remedies. Only this file puts remedies into words.
import { type ErrorCode, MinmaxError } from "@overlap-minmax/arithmetic";
import { DOMAINS, readScale } from "@overlap-minmax/problem";
import { writeItems } from "./items.js";
import type { Guess, OptionName, ReadOptions, Refusal, Remedy } from "./options.js";

export const remedy = (option: OptionName, value: Remedy["value"], note?: string): Remedy => ({
  option,
  value,
  ...(note && { note }),
});
export const confirm = (option: OptionName, value: Remedy["value"]): Remedy => ({ option, value, confirms: true });
export const example = (...given: Parameters<typeof remedy>): Remedy => ({ ...remedy(...given), isExample: true });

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
export function guessOf(options: ReadOptions, place: string, finding: string, ...given: Remedy[]): Guess {
  const remedies = given.map((one) =>
    one.option === "ignore"
      ? { ...one, value: [...new Set([options.ignore ?? [], one.value].flat().map(String))] }
      : one,
  );
  const advice = remedies.map(({ option, value, confirms, isExample, note }) => {
    const named = optionName(options, option, isExample ? undefined : writeItems(value));
    return `${confirms ? "confirm that with" : "give"} ${named}${note ? ` ${note}` : ""}`;
  });
  const message = advice.length > 0 ? `${finding}; ${advice.join(", or ")}` : finding;
  return { message, option: remedies[0]?.option, place, finding, remedies };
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
  const worded = guessOf(options, place, finding, ...remedies.filter(takes));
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
