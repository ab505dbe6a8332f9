import {
  type Arithmetic,
  describe,
  float64,
  isFloat64,
  isInexact,
  MinmaxError,
  type Numeric,
  suggest,
} from "@overlap-minmax/arithmetic";
import { exact } from "@overlap-minmax/arithmetic-exact";
import {
  bindOverlap,
  checkOverlap,
  FUNCTIONS,
  fromFormula,
  minShifted,
  type Overlap,
  type OverlapLike,
  toOverlap,
} from "@overlap-minmax/overlap";
import { FAMILIES, type Family, memberOf } from "@overlap-minmax/overlap/internal";
import { BACKENDS, type BackendName, type BackendOptions, resolveBackend } from "./backends.js";

/** A catalogue name such as `min` or `frank(2)`, a formula, a plugin, or a plain function. */
export type OverlapChoice = string | OverlapLike;

export interface CatalogueEntry {
  readonly name: string;
  readonly formula: string;
  readonly parameters: readonly {
    readonly name: string;
    readonly default: number;
    readonly range: string;
    readonly note?: string;
  }[];
  /** Those that take it. The exact one still stops where its numbers outgrow their limit. */
  readonly backends: readonly BackendName[];
  /** Whether it compiles to SIMD, and has the rational pieces that the exact backend needs; a family, at its default. */
  readonly simd: boolean;
  readonly exact: boolean;
  /** The axioms that it breaks, though the solver can use it. */
  readonly breaks: readonly string[];
}

/** Entries on both sides of ½, where most functions change their form. */
const SAMPLE_ENTRIES = ["1/4", "4/9", "9/16", "1"];

/** Whether the exact backend can work out its pieces. */
function hasPieces(overlap: Overlap): boolean {
  const ar: Arithmetic<unknown> = exact();
  try {
    const { pieces } = bindOverlap(overlap, ar);
    return SAMPLE_ENTRIES.every((a) => pieces?.(ar.from(a)));
  } catch (error) {
    if (isInexact(error)) return false;
    throw error;
  }
}

/** What is derived is worked out when it is read, so that loading the library costs nothing. */
function entryOf(overlap: () => Overlap, known: Omit<CatalogueEntry, "backends" | "simd" | "exact">): CatalogueEntry {
  return {
    ...known,
    get backends() {
      return hasPieces(overlap()) ? BACKENDS : BACKENDS.filter((name) => name !== "exact");
    },
    get simd() {
      return bindOverlap(overlap(), float64).expression !== undefined;
    },
    get exact() {
      return hasPieces(overlap());
    },
  };
}

/** A family is listed at its usual parameter. Where a function has the family's name, the family is `name(p)`. */
function familyEntry(family: Family): CatalogueEntry {
  const { name, formula, range, usual, note } = family;
  const parameters = [{ name: "p", default: usual, range: range.join(" to "), ...(note && { note }) }];
  const listed = FUNCTIONS.some((overlap) => overlap.name === name) ? `${name}(p)` : name;
  return entryOf(() => namedMember(family, usual), {
    name: listed,
    formula,
    parameters,
    breaks: family.breaks?.(usual) ?? [],
  });
}

function functionEntry(overlap: Overlap): CatalogueEntry {
  const { name, formula, breaks = [] } = overlap;
  return entryOf(() => overlap, { name: String(name), formula: String(formula), parameters: [], breaks });
}

const listEntries = (): CatalogueEntry[] => [...FUNCTIONS.map(functionEntry), ...FAMILIES.map(familyEntry)];

/** The overlap functions that have names. */
export const catalogue: readonly CatalogueEntry[] = /* @__PURE__ */ listEntries();

let lastMember: Overlap | undefined;

/** The last member is kept, with all that has been derived from it, for a program that solves many problems under it. */
function namedMember(family: Family, p: Numeric): Overlap {
  if (lastMember?.name !== `${family.name}(${p})`) lastMember = memberOf(family, p);
  return lastMember;
}

/** The catalogue's function for this text; undefined if the text is a formula. */
export function findOverlap(text: string): Overlap | undefined {
  const typed = text
    .trim()
    .toLowerCase()
    .replace(/[−–‐‑]/g, "-")
    .normalize("NFC")
    .replace("aczél", "aczel");
  const named = FUNCTIONS.find(({ name }) => name === typed);
  if (named) return named;
  const [, called, p = "p"] = /^([a-z-]+)\s*(?:\(\s*(?:p\s*=)?([^()]*)\))?$/.exec(typed) ?? [];
  const family = FAMILIES.find(({ name }) => name === called);
  if (family) return namedMember(family, p.trim() === "p" ? family.usual : p.trim());
  const inside = FAMILIES.find(({ name }) => typed.includes(`${name}(`));
  if (inside) {
    const reason = `a family's name stands alone, with a number for its parameter, as in ${inside.name}(2); it cannot be part of a formula`;
    throw new MinmaxError("invalid-formula", "overlap", reason, { location: { key: "overlap" } });
  }
  if (
    !/^[\p{L}\d_ -]*\.?$/u.test(typed) ||
    (typed !== "" && typed.split("-").every((word) => /^(a|x|y|e|pi|\d*)$/.test(word.trim())))
  )
    return undefined;
  const hint = suggest(
    typed,
    catalogue.map(({ name }) => name),
  );
  throw new MinmaxError("unknown-name", "overlap", `unknown overlap function ${describe(text)}; ${hint}`, {
    location: { key: "overlap" },
  });
}

/** The function that a choice stands for, unchecked. */
export function resolveOverlap(choice: OverlapChoice = minShifted): Overlap {
  return typeof choice === "string" ? (findOverlap(choice) ?? fromFormula(choice)) : toOverlap(choice);
}

/** The overlap function of an imported module: its default export, or the module itself if it exports `evaluate`. */
export function pluginOf(module: { readonly default?: unknown; readonly evaluate?: unknown }): Overlap {
  const plugin = module.evaluate ? module : module.default;
  if (plugin === undefined || typeof plugin === "string")
    throw new MinmaxError("invalid-overlap", "plugin", "its default export is not an overlap function");
  return toOverlap(plugin as OverlapLike);
}

/** Whether a function takes and gives the values of a backend, as one on plain numbers does not on `decimal`. */
function runsOn(overlap: OverlapLike, ar: Arithmetic<unknown>): boolean {
  try {
    return ar.is(toOverlap(overlap).evaluate(ar.one, ar.one, ar));
  } catch {
    return false;
  }
}

/** Refuses a function that breaks what the solver relies on, and returns warnings for the axioms it merely misses. */
export function vetOverlap(overlap: OverlapLike, options: BackendOptions = {}): string[] {
  // float64 is quick, and what is usable there is usable anywhere. What is not may only have been rounded.
  const quick = checkOverlap(overlap);
  const ar = quick.usable ? float64 : resolveBackend(options);
  const hasSecondOpinion = !isFloat64(ar) && !ar.exact && runsOn(overlap, ar);
  const { overlap: name, failures } = hasSecondOpinion ? checkOverlap(overlap, ar) : quick;
  const fatal = failures.find((failure) => failure.fatal);
  if (!fatal) return failures.map(({ axiom, message }) => `${name} is not an overlap function: ${axiom}, ${message}`);
  throw new MinmaxError(
    "invalid-overlap",
    `overlap ${name}`,
    `the solver cannot use it: ${fatal.axiom.startsWith("O") ? `${fatal.axiom} fails, since ` : ""}${fatal.message}`,
    { location: { key: "overlap" } },
  );
}

let lastFormula: { key: string; overlap: Overlap } | undefined;

/** As `resolveOverlap`, but a formula is vetted, since it may come from anyone's file. */
export function usableOverlap(choice: OverlapChoice | undefined, backend: Arithmetic<unknown> = float64): Overlap {
  if (typeof choice !== "string") return resolveOverlap(choice);
  const named = findOverlap(choice);
  if (named) return named;
  const key = `${backend.name} ${choice}`;
  if (lastFormula?.key !== key) {
    const overlap = fromFormula(choice);
    vetOverlap(overlap, { backend });
    lastFormula = { key, overlap };
  }
  return lastFormula.overlap;
}
