// Messages name options in the caller's terms: as flags, unless the caller says otherwise.
import { type ErrorCode, MinmaxError } from "@overlap-minmax/arithmetic";
import type { OptionName, ReadOptions } from "./options.js";

export type Wording = Pick<ReadOptions, "nameOption">;

/** An option as a flag, with an example of its value that a shell would take. */
export function flagName(option: OptionName, example?: string): string {
  if (example === undefined) return `--${option}`;
  return `--${option} ${/^[\p{L}\p{N}_.,/-]+$/u.test(example) ? example : JSON.stringify(example)}`;
}

export function optionName({ nameOption = flagName }: Wording, option: OptionName, example?: string): string {
  return nameOption(option, example);
}

/** A fault in the value of an option. */
export function optionFault(
  wording: Wording,
  option: OptionName,
  reason: string,
  code: ErrorCode = "invalid-option",
): MinmaxError {
  return new MinmaxError(code, optionName(wording, option), reason, { location: { option } });
}

export const giveDemands = (wording: Wording): string =>
  `give the demands with ${optionName(wording, "b")}, as a file, a list or one number`;

/** The first few of many items, for a message. */
export function someOf<Item>(items: readonly Item[], word: (item: Item) => string | number): string {
  const shown = items.slice(0, 5).map(word);
  return shown.join(", ") + (items.length > shown.length ? ` and ${items.length - shown.length} more` : "");
}
