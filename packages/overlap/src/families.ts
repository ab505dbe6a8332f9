// The families of the literature. Each shows the formula that papers print, and computes an equal one that does not
// cancel, so that small entries and large parameters keep their digits.
import { describe, float64, MinmaxError, type Numeric } from "@overlap-minmax/arithmetic";
import { hamacher, lukasiewicz, min, product } from "./catalogue.js";
import { fromFormula } from "./formula.js";
import type { Curvature, Overlap } from "./overlap.js";

/** Functions with one parameter, p. */
export interface Family {
  readonly name: string;
  /** As papers print it. */
  readonly formula: string;
  readonly range: readonly [least: number, most: number];
  /** The p that the name stands for by itself. */
  readonly usual: number;
  /** What the range does not say. */
  readonly note?: string;
  /** The member for p, which is given as a number and as typed: as a formula in p, or as a function. */
  member(p: number, typed: Numeric): string | Overlap;
  breaks?(p: number): Overlap["breaks"];
}

/** The member of a family for a parameter as it was typed. */
export function memberOf(family: Family, typed: Numeric): Overlap {
  const [least, most] = family.range;
  let p = Number.NaN;
  try {
    p = float64.from(typed);
  } catch {
    // The message below says what is expected.
  }
  if (!(p >= least && p <= most)) {
    const reason = `expected p from ${least} to ${most}, got ${describe(typed)}`;
    throw new MinmaxError(Number.isNaN(p) ? "invalid-number" : "out-of-range", `overlap ${family.name}`, reason, {
      location: { key: "overlap" },
    });
  }
  const member = family.member(p, typed);
  const breaks = family.breaks?.(p);
  return Object.freeze({
    ...(typeof member === "string" ? fromFormula(`${member}, p = ${typed}`) : member),
    name: `${family.name}(${typed})`,
    formula: `${family.formula} where p = ${typed}`,
    ...(breaks && { breaks }),
  });
}

/** Beyond these, a power of a small entry underflows, or its inverse does. */
export const POWER_RANGE = [0.05, 20] as const;

/** base(a, x)^p, for a base that is linear in pieces. */
function power(base: Overlap, p: number, typed: Numeric): Overlap {
  const curvature: Curvature = p < 1 ? "concave" : "convex";
  return {
    evaluate: (a, x, ar) => ar.pow(base.evaluate(a, x, ar), ar.from(typed)),
    pieces: (a, ar) => (base.pieces?.(a, ar) ?? []).map((piece) => (p === 1 ? piece : { end: piece.end, curvature })),
  };
}

const POWER_PRODUCT: Family = {
  name: "power-product",
  formula: "(a*x)^p",
  range: POWER_RANGE,
  usual: 2,
  member: (p, typed) => power(product, p, typed),
};

const POWER_MIN: Family = {
  name: "power-min",
  formula: "min(a,x)^p",
  range: POWER_RANGE,
  usual: 2,
  member: (p, typed) => power(min, p, typed),
};

/** Most forms below take the lesser argument out as a factor, and leave a ratio r from 0 to 1. */
const ORDERED = "lo = min(a,x), hi = max(a,x)";

const HAMACHER: Family = {
  name: "hamacher",
  formula: "a*x / (p + (1-p)*(a+x-a*x))",
  range: [0, 1e6],
  usual: 2,
  member: (p) => (p < 1 ? "a*x / (p + q*(a + x*(1-a))) where q = 1-p" : "a*x / (1 + q*(1-a)*(1-x)) where q = p-1"),
};

const FRANK: Family = {
  name: "frank",
  formula: "ln(1 + (p^a-1)*(p^x-1)/(p-1)) / ln(p)",
  range: [1e-30, 1e30],
  usual: 2,
  note: "p = 1 is product",
  member(p) {
    if (p === 1) return product;
    if (p > 1) return "log1p(expm1(s*a) * (expm1(s*x)/expm1(s))) / s where s = ln(p)";
    return "log1p(g / (1 + (1+g)*h)) / s where s = -ln(p), g = expm1(s*a), h = -expm1(s*(x-1))/expm1(s*x)";
  },
};

const DOMBI: Family = {
  name: "dombi",
  formula: "1 / (1 + (((1-a)/a)^p + ((1-x)/x)^p)^(1/p))",
  range: [0.05, 100],
  usual: 2,
  member: () => `if(lo < 1, lo / (lo + (1-lo)*(1 + r^p)^(1/p)), 1) where r = (1-hi)*lo / ((1-lo)*hi), ${ORDERED}`,
};

const YAGER: Family = {
  name: "yager",
  formula: "max(0, 1 - ((1-a)^p + (1-x)^p)^(1/p))",
  range: [0.05, 100],
  usual: 2,
  member: (p) =>
    p === 1
      ? lukasiewicz
      : `if(lo < 1, max(0, lo - (1-lo)*expm1(log1p(r^p)/p)), 1) where r = (1-hi)/(1-lo), ${ORDERED}`,
  breaks: () => ["O2"],
};

const SCHWEIZER_SKLAR: Family = {
  name: "schweizer-sklar",
  formula: "max(0, a^p + x^p - 1)^(1/p)",
  range: [-100, 20],
  usual: 2,
  note: "p = 0 is product, and p up to 0 keeps every axiom",
  member(p) {
    if (p === 0 || p === 1) return p === 0 ? product : lukasiewicz;
    if (p === -1) return hamacher;
    if (p > 1) return `max(0, lo^p + expm1(p*ln(hi)))^(1/p) where ${ORDERED}`;
    if (p > 0) return `if(t > -1, lo*exp(log1p(t)/p), 0) where t = expm1(p*ln(hi)) / lo^p, ${ORDERED}`;
    return `lo*exp(log1p(t)/p) where t = -expm1(-p*ln(hi)) * (lo/hi)^(-p), ${ORDERED}`;
  },
  breaks: (p) => (p > 0 ? ["O2"] : undefined),
};

const ACZEL_ALSINA: Family = {
  name: "aczel-alsina",
  formula: "exp(-((-ln(a))^p + (-ln(x))^p)^(1/p))",
  range: [0.2, 100],
  usual: 2,
  member: (p) =>
    p === 1
      ? product
      : "if(a < 1, exp(far * (1 + (near/far)^p)^(1/p)), x) where far = min(ln(a), ln(x)), near = max(ln(a), ln(x))",
};

/** The families that go by their names. */
export const FAMILIES: readonly Family[] = [
  POWER_PRODUCT,
  POWER_MIN,
  HAMACHER,
  FRANK,
  DOMBI,
  YAGER,
  SCHWEIZER_SKLAR,
  ACZEL_ALSINA,
];

/** (a·x)^p */
export const powerProduct = (p: Numeric): Overlap => memberOf(POWER_PRODUCT, p);

/** min(a, x)^p */
export const powerMin = (p: Numeric): Overlap => memberOf(POWER_MIN, p);

/** Hamacher's t-norms, for p ≥ 0: `hamacher` at 0, the product at 1, and Einstein's at 2. */
export const hamacherFamily = (p: Numeric): Overlap => memberOf(HAMACHER, p);

/** Frank's t-norms, for p > 0. They tend to min as p falls, and to Łukasiewicz's as it rises. */
export const frank = (p: Numeric): Overlap => memberOf(FRANK, p);

/** Dombi's t-norms, for p > 0. They tend to min as p rises. */
export const dombi = (p: Numeric): Overlap => memberOf(DOMBI, p);

/** Yager's t-norms, for p > 0. They are 0 for some positive arguments, which breaks O2. */
export const yager = (p: Numeric): Overlap => memberOf(YAGER, p);

/** Schweizer and Sklar's t-norms. Below 0 they are Clayton's copulas; above 0 they break O2. */
export const schweizerSklar = (p: Numeric): Overlap => memberOf(SCHWEIZER_SKLAR, p);

/** Aczél and Alsina's t-norms, for p > 0. From 1 on they are Gumbel's copulas. */
export const aczelAlsina = (p: Numeric): Overlap => memberOf(ACZEL_ALSINA, p);
