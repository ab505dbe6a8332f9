// Algebraic numbers as text: expressions in their roots t, t2, t3…, and the definitions of those.
import type { ClosedForms, RootForm } from "@overlap-minmax/arithmetic";
import { type Algebraic, type ExactNumber, type Field, isSurd } from "./field.js";
import { bitLength, gcd, magnitude } from "./integers.js";
import { toClosedForm } from "./notation.js";
import { degreesOf, integersOf, plus, type Ring, rootsOf, times, withoutContent } from "./ring.js";
import type { Root } from "./root.js";
import { compare, inOneField, type Surd, surd } from "./surd.js";

/** What a root is written as: (up·root + shift)/down, where down is positive. */
interface Disguise {
  readonly up: bigint;
  readonly shift: bigint;
  readonly down: bigint;
}

const PLAIN: Disguise = { up: 1n, shift: 0n, down: 1n };

/** The shortest decimals on both sides of a root, among those that keep it apart from its polynomial's other roots. */
function decimalsAround(root: Root, { up, shift, down }: Disguise): [low: string, high: string] {
  const written = (ends: readonly bigint[], bits: number): Surd[] =>
    ends.map((end) => surd(end * up + (shift << BigInt(bits)), 0n, 0n, down << BigInt(bits))).sort(compare);
  const [least, most] = written(root.isolated.ends, root.isolated.bits);
  for (let places = 2; ; places *= 2) {
    const [bits, unit] = [4 * places + bitLength(magnitude(up)) + 8, 10n ** BigInt(places)];
    const [from, to] = root.enclose(bits);
    const [low, high] = written([from - 1n, to + 1n], bits).map(({ p, r }, k) =>
      surd((p * unit) / r + BigInt(k), 0n, 0n, unit),
    );
    if (compare(least, low) <= 0 && compare(high, most) <= 0) return [toClosedForm(low), toClosedForm(high)];
  }
}

/** Writes polynomials in named roots. The first root may be written in a disguise. */
class Writer {
  private readonly names: Map<Root, string>;

  constructor(
    private readonly roots: readonly Root[],
    private readonly disguise: Disguise,
  ) {
    this.names = new Map(roots.map((root, k) => [root, k === 0 ? "t" : `t${k + 1}`]));
  }

  value({ top, bottom, r }: Algebraic): string {
    const parts = this.rescaled([top, times(bottom, r)]);
    const sign = (integersOf(parts[1]).at(-1) ?? 0n) < 0n ? -1n : 1n;
    const [above, below] = parts.map((p) => this.polynomial(times(p, sign)));
    const enclosed = (text: string): string => (/^(\d+|t\d*)$/.test(text) ? text : `(${text})`);
    return below === "1" ? above : `${typeof parts[0] === "bigint" ? above : enclosed(above)}/${enclosed(below)}`;
  }

  definition(root: Root): RootForm {
    const isFirst = root === this.roots[0];
    const [whole] = isFirst ? this.rescaled([{ root, terms: root.polynomial }]) : [];
    const coefficients = typeof whole === "object" ? whole.terms : this.rescaled(root.polynomial);
    const [low, high] = decimalsAround(root, isFirst ? this.disguise : PLAIN);
    return { coefficients: coefficients.map((term) => this.polynomial(term)), low, high };
  }

  nameOf(root: Root): string {
    return this.names.get(root) ?? "t";
  }

  /** The polynomials in the first root as it is written, all times one number, with no common factor. */
  private rescaled(polynomials: readonly Ring[]): Ring[] {
    const [first] = this.roots;
    const degree = degreesOf(polynomials).get(first) ?? 0;
    const { up, shift, down } = this.disguise;
    // The root is (down·t − shift)/up.
    const inverse: Ring = { root: first, terms: [-shift, down] };
    const substitute = (terms: readonly Ring[]): Ring =>
      terms.reduceRight<Ring>((sum, term, k) => plus(times(sum, inverse), times(term, up ** BigInt(degree - k))), 0n);
    const rescale = (p: Ring): Ring =>
      typeof p === "bigint" || p.root === first
        ? substitute(typeof p === "bigint" ? [p] : p.terms)
        : { root: p.root, terms: p.terms.map(rescale) };
    return withoutContent(polynomials.map(rescale));
  }

  private monomials(p: Ring, powers: readonly string[]): string[] {
    if (typeof p === "bigint") {
      const size = magnitude(p);
      const factors = [...(size === 1n && powers.length > 0 ? [] : [size]), ...powers];
      return p === 0n ? [] : [`${p < 0n ? "-" : "+"} ${factors.join("*")}`];
    }
    const name = this.nameOf(p.root);
    const power = (k: number): string[] => (k === 0 ? [] : [k === 1 ? name : `${name}^${k}`]);
    return p.terms
      .map((term, k) => this.monomials(term, [...power(k), ...powers]))
      .reverse()
      .flat();
  }

  private polynomial(p: Ring): string {
    return this.monomials(p, []).join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
  }
}

/** The disguise under which a root is written as a positive number, if that number is linear in it. */
function disguiseAs({ top, bottom, r }: Algebraic, root: Root): Disguise {
  if (typeof top === "bigint" || top.root !== root || top.terms.length !== 2 || typeof bottom !== "bigint")
    return PLAIN;
  const [shift, up] = top.terms;
  if (typeof shift !== "bigint" || typeof up !== "bigint") return PLAIN;
  const common = gcd(gcd(up, shift), r * bottom) * (r * bottom < 0n ? -1n : 1n);
  return { up: up / common, shift: shift / common, down: (r * bottom) / common };
}

/** Some values with nothing rounded. If the first is positive and linear in the first root, as y* is, it is t itself. */
export function closedFormsOf(field: Field, values: readonly ExactNumber[]): ClosedForms {
  const once = (write: (value: ExactNumber) => string): string[] => {
    const known = new Map([...new Set(values)].map((value) => [value, write(value)]));
    return values.map((value) => known.get(value) ?? "");
  };
  const irrational = values.filter(isSurd).find(({ q }) => q !== 0n);
  if (values.every((value) => isSurd(value) && inOneField(value, irrational ?? value)))
    return { forms: once((value) => (isSurd(value) ? toClosedForm(value) : "")) };
  const rootsIn = (some: readonly ExactNumber[]): Root[] =>
    rootsOf(some.map((value) => field.lift(value)).flatMap(({ top, bottom }) => [top, bottom]));
  // Each root still comes after those that it is defined by.
  const roots = [...new Set([...rootsIn(values.slice(0, 1)), ...rootsIn([...new Set(values)])])];
  const isPositive = field.compare(values[0], surd(0n, 0n, 0n, 1n)) > 0;
  const writer = new Writer(roots, isPositive ? disguiseAs(field.lift(values[0]), roots[0]) : PLAIN);
  const later = roots.slice(1).map((root) => ({ name: writer.nameOf(root), ...writer.definition(root) }));
  return {
    forms: once((value) => writer.value(field.lift(value))),
    root: writer.definition(roots[0]),
    ...(later.length > 0 && { roots: later }),
  };
}
