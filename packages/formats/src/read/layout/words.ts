// What headings and labels mean. Numbers decide first wherever they can; these words settle the rest.
import type { VariableList } from "@overlap-minmax/problem";

/** A heading in lower case, without its unit: "Demand (Mbit/s)" is "demand". */
export const stem = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/\s*(?:[([].*[)\]]|\s(?:in|\/)\s.*|,.*|[:*]+)\s*$/, "")
    .trim();

/** From the surest to the least sure. */
const DEMANDS: readonly ((heading: string) => boolean)[] = [
  (heading) => /^demands?$/i.test(heading),
  (heading) => heading === "b",
  (heading) => /^(?:demands?|b|b_?i|b_\{i\}|rhs)$/.test(stem(heading)),
  (heading) =>
    /^(?:(?:\w+[ _])?(?:demand(?:s|ed)?|needs?|needed|required|requirements?)(?:[ _/].*)?|right[- ]hand side|bedarf|nachfrage|demande|demanda)$/.test(
      stem(heading),
    ),
];

/** How sure it is that a heading stands for the demands: 0 is surest, and −1 not at all. */
export const demandRank = (heading: string): number => DEMANDS.findIndex((test) => test(heading));

export const isNameHeading = (heading: string): boolean =>
  /^(?:|#|ids?|index|names?|rows?|constraints?|labels?|unnamed: ?\d+(?:\.\d+)?|level_\d|.+[ _](?:id|no\.?|name)|.*\\.*)$/i.test(
    heading,
  );

/** What the rows of a table often are, and so what a column of their numbers is headed. */
export const isIdHeading = (heading: string): boolean =>
  isNameHeading(heading) ||
  /^(?:i|no\.?|nr\.?|idx|key|site|node|client|customer|receiver|region|location|user|item|variable|X(?:\.\d+)?)s?$/i.test(
    heading,
  );

export const isTotal = (heading: string): boolean =>
  /^(?:(?:grand|row|column)[ _]?)?(?:totals?|sums?|summe|gesamt|σ|∑)$/.test(stem(heading));
export const isSummary = (heading: string): boolean =>
  /^(?:(?:row|column)[ _]?)?(?:mean|average|avg|median)$/.test(stem(heading));
export const isNoteHeading = (heading: string): boolean =>
  /^(?:notes?|comments?|remarks?|description)$/.test(stem(heading));

const LIST_LABELS: readonly (readonly [RegExp, VariableList])[] = [
  [/^(?:unit[ _])?costs?$/, "cost"],
  [/^weights?$/, "weights"],
  [/^lower(?:[ _](?:bounds?|limits?))?$/, "lower"],
  [/^upper(?:[ _](?:bounds?|limits?))?$/, "upper"],
];

export const listLabel = (label: string): VariableList | undefined =>
  LIST_LABELS.find(([pattern]) => pattern.test(stem(label)))?.[1];

export const isFromHeading = (heading: string): boolean =>
  /^(?:source|src|from|sender|origin|supplier|variable)(?:[ _].*)?$/.test(stem(heading));
export const isToHeading = (heading: string): boolean =>
  /^(?:target|tgt|dst|dest|destination|to|receiver|sink|consumer|constraint)(?:[ _].*)?$/.test(stem(heading));

/** Whether some words are a sentence, and so neither headings nor a name. */
export const isProse = (words: readonly string[]): boolean =>
  words.length > 1 &&
  words.some((word) => /^(?:the|is|are|of|in|for|and|with|by|from|to|each|per|on|this)$|[:.]$/i.test(word));

/** Whether `next` continues the series of `heading`: x4 and x5, "Peer 1" and "Peer 2", or A and B. */
export function continues(heading: string | undefined, next: string | undefined): boolean {
  if (!heading || !next) return false;
  if (heading.length === 1 && /^[a-z]$/i.test(heading)) return next === String.fromCharCode(heading.charCodeAt(0) + 1);
  const stemOf = (name: string): string => name.replace(/\d+/g, "0");
  return /\d/.test(heading) && heading !== next && stemOf(heading) === stemOf(next);
}

/** The headings that pandas, R, MATLAB and Excel make up for a table that has none. */
export const isMadeUp = (heading: string): boolean => /^(?:V|Var|[Cc]olumn[ _]?|col_?)?\d+$/.test(heading);

/** Undoes the apostrophe with which a name is kept from being a spreadsheet formula. */
export const unguard = (name: string): string => (name[0] === "'" ? name.replace(/^'(?=[=+\-@])/, "") : name);
