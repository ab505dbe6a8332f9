// Algebraic numbers as text: expressions in their roots t, t2, t3…, and the definitions of those.
import type { ClosedForms, RootForm } from "@overlap-minmax/arithmetic";
import { type Algebraic, type ExactNumber, type Field, isSurd } from "./field.js";
import { toClosedForm } from "./notation.js";
import { degreesOf, integersOf, type Ring, rootsOf, times, withoutContent } from "./ring.js";
import type { Root } from "./root.js";
import { reduce, surd } from "./surd.js";

/** Writes polynomials in named roots. The first root is written as `up`/`down` times what it is. */
class Writer {
  private readonly names: Map<Root, string>;

  constructor(
    private readonly roots: readonly Root[],
    private readonly up: bigint,
    private readonly down: bigint,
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
    const { ends, bits } = root.isolated;
    const [up, down] = isFirst ? [this.up, this.down] : [1n, 1n];
    const [low, high] = ends.map((end) => toClosedForm(surd(end * up, 0n, 0n, down << BigInt(bits))));
    return { coefficients: coefficients.map((term) => this.polynomial(term)), low, high };
  }

  nameOf(root: Root): string {
    return this.names.get(root) ?? "t";
  }

  /** The polynomials in the first root as it is written, all times one number, with no common factor. */
  private rescaled(polynomials: readonly Ring[]): Ring[] {
    const [first] = this.roots;
    const degree = degreesOf(polynomials).get(first) ?? 0;
    const factor = (power: number): bigint => this.down ** BigInt(power) * this.up ** BigInt(degree - power);
    const rescale = (p: Ring): Ring =>
      typeof p === "bigint"
        ? p * factor(0)
        : {
            root: p.root,
            terms: p.terms.map((term, k) => (p.root === first ? times(term, factor(k)) : rescale(term))),
          };
    return withoutContent(polynomials.map(rescale));
  }

  private monomials(p: Ring, powers: readonly string[]): string[] {
    if (typeof p === "bigint") {
      const size = p < 0n ? -p : p;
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

/** If a number is a positive multiple of a root, that multiple. */
function multipleOf({ top, bottom, r }: Algebraic, root: Root): [up: bigint, down: bigint] | undefined {
  if (typeof top === "bigint" || top.root !== root || top.terms.length !== 2 || top.terms[0] !== 0n) return undefined;
  if (typeof bottom !== "bigint" || typeof top.terms[1] !== "bigint") return undefined;
  const ratio = reduce(surd(top.terms[1], 0n, 0n, r * bottom));
  return ratio.p > 0n ? [ratio.p, ratio.r] : undefined;
}

/** Some values with nothing rounded. If the first is a multiple of the first root, as y* is in any units, it is t itself. */
export function closedFormsOf(field: Field, values: readonly ExactNumber[]): ClosedForms {
  const once = (write: (value: ExactNumber) => string): string[] => {
    const known = new Map([...new Set(values)].map((value) => [value, write(value)]));
    return values.map((value) => known.get(value) ?? "");
  };
  if (values.every(isSurd)) return { forms: once((value) => (isSurd(value) ? toClosedForm(value) : "")) };
  const roots = rootsOf(
    [...new Set(values)].map((value) => field.lift(value)).flatMap(({ top, bottom }) => [top, bottom]),
  );
  const writer = new Writer(roots, ...(multipleOf(field.lift(values[0]), roots[0]) ?? [1n, 1n]));
  const later = roots.slice(1).map((root) => ({ name: writer.nameOf(root), ...writer.definition(root) }));
  return {
    forms: once((value) => writer.value(field.lift(value))),
    root: writer.definition(roots[0]),
    ...(later.length > 0 && { roots: later }),
  };
}
