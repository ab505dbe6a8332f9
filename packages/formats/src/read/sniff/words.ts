// What headings and labels mean. A keyword is a whole heading, with at most a unit after it.
import type { VariableList } from "@overlap-minmax/problem";
import { spelling, UNIT, unitsIn } from "./units.js";

const AFTER_KEYWORD = new RegExp(String.raw`\s*(?:[([（].*[)\]）]|\s(?:in|/)\s.*|,.*|[:*]+|[ _/](?:${UNIT}))\s*$`);

/** A heading in lower case, without its unit: "Demand (Mbit/s)" is "demand". */
export const stem = (heading: string): string => heading.toLowerCase().replace(AFTER_KEYWORD, "").trim();

/** The same with a space between its words, however they were joined: "peakDemand" and "Peak-demand" are alike. */
const wordsOf = (heading: string): string => stem(heading.replace(/(?<=[a-z])(?=[A-Z][a-z])|[-_/]/g, " "));

/** Whether a heading speaks of what a link can carry. It only ranks advice, and decides nothing. */
export function mentionsRate(heading: string): boolean {
  if (unitsIn([heading]).some((unit) => spelling(unit).endsWith("/s"))) return true;
  return /(?:^|[^a-z])(?:throughput|bandwidth|capacity|speed)|^(?:rate|value|weight)$/.test(stem(heading));
}

const DEMAND = "demand(?:s|ed|e|a)?|needs?|needed|required|requirements?|right[- ]hand side|bedarf|nachfrage";
const DEMAND_ALONE = new RegExp(`^(?:${DEMAND})$`);
const DEMAND_WITHIN = new RegExp(`(?:^| )(?:${DEMAND})(?: |$)|bedarf$`);
const LINK_WORD = /^(?:the|is|are|of|in|for|and|with|by|from|to|each|per|on|this)$/i;

/** From the surest to the least sure. */
const DEMANDS: readonly ((heading: string) => boolean)[] = [
  (heading) => /^demands?$/i.test(heading),
  (heading) => heading === "b",
  (heading) => /^(?:demands?|b|b_?i|b_\{i\}|rhs)$/.test(stem(heading)),
  (heading) => DEMAND_ALONE.test(stem(heading)),
];

/** How sure it is that a heading stands for the demands: 0 is surest, and −1 not at all. */
export const demandRank = (heading: string): number => DEMANDS.findIndex((test) => test(heading));

export const isDemandHeading = (heading: string): boolean => demandRank(heading) >= 0;

/** Whether a heading may be a kind of demand, as "peak demand" is and "on demand" is not. That is never certain. */
export const mentionsDemand = (heading: string): boolean =>
  DEMAND_WITHIN.test(wordsOf(heading)) && !LINK_WORD.test(wordsOf(heading).split(" ")[0]);

export const mayBeDemand = (heading: string): boolean => isDemandHeading(heading) || mentionsDemand(heading);

/** Whether a heading is likely that of the demands, as "Peak demand" is, and "Special Needs" or "video on demand" not. */
export const namesDemand = (heading: string): boolean =>
  mentionsDemand(heading) &&
  !/\bon demand|demand (?:side|resp)|(?<!total|peak|daily|min|max|mum) needs$/.test(wordsOf(heading));

const TIME = "time ?(?:stamp|step|slot)?|date ?(?:time)?|hour|epoch|(?:uhr)?zeit(?:punkt)?|stunde|datum|heure|hora";
const TIME_ALONE = new RegExp(`^(?:(?:unix|start|local|utc) ?)?(?:${TIME})(?: ?of ?day| (?:ending|utc|m?s|h))?$`);
const PERIOD = "minute|second|day|week|month|year|period|slot|interval|step|tick|elapsed|stunden|tag|jour|fecha";
const TIME_WITHIN = new RegExp(
  `(?:^| )(?:${TIME}|${PERIOD})s?(?: |$|utc)|^(?:t|ts|h|hh|hr)$| at$|время|[时時][间間刻]`,
);

/** The heading of a column of times, whose numbers label the rows. */
export const isTimeHeading = (heading: string): boolean => TIME_ALONE.test(wordsOf(heading));

/** Whether a heading may be that of times, though "day", "HR" and "part time" may as well be variables. */
export const mentionsTime = (heading: string): boolean => isTimeHeading(heading) || TIME_WITHIN.test(wordsOf(heading));

/** The corner of a table, or what pandas writes over an index. No variable is called that. */
export const isIndexHeading = (heading: string): boolean =>
  /^(?:|#|unnamed: ?\d+(?:\.\d+)?|level_\d|[^$\\]+\\[^$]+|\\(?:diagbox|backslashbox).*)$/i.test(heading);

export const isNameHeading = (heading: string): boolean =>
  isIndexHeading(heading) ||
  /^(?:ids?|index|names?|rows?|constraints?|labels?|.+[ _](?:id|no\.?|name))$/i.test(heading);

/** What the rows of a table often are, and so what a column of their numbers is headed. */
export const isIdHeading = (heading: string): boolean =>
  isNameHeading(heading) ||
  /^(?:i|no\.?|nr\.?|idx|key|site|node|client|customer|receiver|region|location|user|item|variable|X(?:\.\d+)?)s?$/i.test(
    heading,
  );

export const isTotal = (heading: string): boolean =>
  /^(?:(?:grand|row|column)[ _]?)?(?:totals?|sums?|summe|gesamt|σ|∑)$/.test(stem(heading));
export const isMean = (heading: string): boolean =>
  /^(?:(?:row|column)[ _]?)?(?:mean|average|avg|median)$/.test(stem(heading));
/** Whether a label may stand for a summary of other rows or columns, as "North Total" and "All" do. */
export const mentionsSummary = (label: string): boolean =>
  /^\(?(?:all|min|max|minimum|maximum|std|count)\)?$|^[σ∑]|\b(?:(?:sub|grand)?totals?|sums?|mean|average|avg|median|overall)\b|_total|total_|summe\b|gesamt/i.test(
    label,
  );
/** Whether a label speaks of a total, which a name such as "Max" does not. */
export const mentionsTotal = (label: string): boolean => /\b(?:sub|grand)?totals?\b|summe\b|gesamt/i.test(label);
export const isNoteHeading = (heading: string): boolean =>
  /^(?:notes?|comments?|remarks?|description)$/.test(stem(heading));

const LIST_LABELS: readonly (readonly [RegExp, VariableList])[] = [
  [/^(?:unit[ _])?costs?$/, "cost"],
  [/^weights?$/, "weights"],
  [/^(?:lb|lower(?:[ _](?:bounds?|limits?))?)$/, "lower"],
  [/^(?:ub|upper(?:[ _](?:bounds?|limits?))?)$/, "upper"],
];

/** The list that a label stands for. Most labels are names, and the first test passes them by quickly. */
export const listLabel = (label: string): VariableList | undefined =>
  /^(?:unit|cost|weight|lower|upper|[lu]b)/i.test(label)
    ? LIST_LABELS.find(([pattern]) => pattern.test(stem(label)))?.[1]
    : undefined;

export const isKeyword = (label: string): boolean =>
  label === "" || isDemandHeading(label) || listLabel(label) !== undefined;

export const isFromHeading = (heading: string): boolean =>
  /^(?:source|src|from|sender|origin|supplier|variable)(?:[ _].*)?$/.test(stem(heading));
export const isToHeading = (heading: string): boolean =>
  /^(?:target|tgt|dst|dest|destination|to|receiver|sink|consumer|constraint)(?:[ _].*)?$/.test(stem(heading));

/** Whether some words are a sentence, and so neither headings nor a name. */
export const isProse = (words: readonly string[]): boolean =>
  words.length > 1 && words.some((word) => LINK_WORD.test(word) || /[:.]$/.test(word));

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

export const withoutMark = (cell: string): string => cell.replace(/^(?:#+|%+|\/\/)\s*/, "");
