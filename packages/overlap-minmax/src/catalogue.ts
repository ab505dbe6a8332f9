import { describe, MinmaxError, suggest } from "@overlap-minmax/arithmetic";
import * as overlaps from "@overlap-minmax/overlap";
import { checkOverlap, fromFormula, type Overlap, type OverlapLike, toOverlap } from "@overlap-minmax/overlap";
import type { BackendName } from "./backends.js";

/** A catalogue name such as `min` or `power-product(3)`, a formula in a and x, a plugin, or a plain function. */
export type OverlapChoice = string | OverlapLike;

export interface CatalogueEntry {
  readonly name: string;
  readonly formula: string;
  readonly parameters: readonly { readonly name: string; readonly default: number; readonly range: string }[];
  readonly backends: readonly BackendName[];
}

const FUNCTIONS: readonly Overlap[] = [
  overlaps.minShifted,
  overlaps.min,
  overlaps.product,
  overlaps.geometricMean,
  overlaps.harmonicMean,
  overlaps.minMaxSquared,
  overlaps.hamacher,
  overlaps.rootProductMin,
  overlaps.productMinMean,
  overlaps.sine,
];
const EXACT = [overlaps.minShifted, overlaps.min, overlaps.product, overlaps.productMinMean];
const ROUNDING: readonly BackendName[] = ["float64", "float64-scalar", "decimal"];
const POWER = { name: "p", default: 2, range: overlaps.POWER_RANGE.join(" to ") };
const FAMILIES = [
  { name: "power-product", formula: "(a*x)^p", create: overlaps.powerProduct },
  { name: "power-min", formula: "min(a,x)^p", create: overlaps.powerMin },
];

/** The overlap functions that have names. */
export const catalogue: readonly CatalogueEntry[] = [
  ...FUNCTIONS.map((overlap) => ({
    name: String(overlap.name),
    formula: String(overlap.formula),
    parameters: [],
    backends: EXACT.includes(overlap) ? [...ROUNDING, "exact" as const] : ROUNDING,
  })),
  ...FAMILIES.map(({ name, formula }) => ({ name, formula, parameters: [POWER], backends: ROUNDING })),
];

/** The catalogue's function for this text; undefined if the text is a formula. */
export function findOverlap(text: string): Overlap | undefined {
  const typed = text.trim().toLowerCase();
  const named = FUNCTIONS.find(({ name }) => name === typed);
  if (named) return named;
  const call = /^([a-z-]+)(?:\((?:p=)?([^()]*)\))?$/.exec(typed);
  const family = FAMILIES.find(({ name }) => name === call?.[1]);
  if (family) return family.create(call?.[2] ?? POWER.default);
  if (
    !/^[\p{L}\d_ -]*\.?$/u.test(typed) ||
    (typed !== "" && typed.split("-").every((word) => /^(a|x|e|pi|\d*)$/.test(word.trim())))
  )
    return undefined;
  const hint = suggest(
    typed,
    catalogue.map(({ name }) => name),
  );
  throw new MinmaxError("unknown-name", "overlap", `unknown overlap function ${describe(text)}; ${hint}`);
}

/** The function that a choice stands for, unchecked. */
export function resolveOverlap(choice: OverlapChoice = overlaps.minShifted): Overlap {
  return typeof choice === "string" ? (findOverlap(choice) ?? fromFormula(choice)) : toOverlap(choice);
}

/** The overlap function of an imported module: its default export, or the module itself if it exports `evaluate`. */
export function pluginOf(module: { readonly default?: unknown; readonly evaluate?: unknown }): Overlap {
  const plugin = module.evaluate ? module : module.default;
  if (plugin === undefined || typeof plugin === "string")
    throw new MinmaxError("invalid-overlap", "plugin", "its default export is not an overlap function");
  return toOverlap(plugin as OverlapLike);
}

/** Refuses a function that breaks what the solver relies on, and returns warnings for the axioms it merely misses. */
export function vetOverlap(overlap: OverlapLike): string[] {
  const { overlap: name, failures } = checkOverlap(overlap);
  const fatal = failures.find((failure) => failure.fatal);
  if (!fatal) return failures.map(({ axiom, message }) => `${name} is not an overlap function: ${axiom}, ${message}`);
  throw new MinmaxError(
    "invalid-overlap",
    `overlap ${name}`,
    `the solver cannot use it: ${fatal.axiom}, ${fatal.message}`,
  );
}

let lastFormula: { text: string; overlap: Overlap } | undefined;

/** As `resolveOverlap`, but a formula is vetted, since it may come from anyone's file. */
export function usableOverlap(choice: OverlapChoice | undefined): Overlap {
  if (typeof choice !== "string" || findOverlap(choice)) return resolveOverlap(choice);
  if (lastFormula?.text !== choice) {
    const overlap = fromFormula(choice);
    vetOverlap(overlap);
    lastFormula = { text: choice, overlap };
  }
  return lastFormula.overlap;
}
