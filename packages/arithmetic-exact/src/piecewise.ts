import {
  type Arithmetic,
  MinmaxError,
  minus,
  type PiecewiseAlgebra,
  type Polynomial,
  plus,
  type Quotient,
  type RationalPiece,
  times,
  trim,
  valueAt,
} from "@overlap-minmax/arithmetic";

import { commonFactor, divide, rootsIn } from "./roots.js";

const HIGHEST_DEGREE = 64;

function refuse(step: string): never {
  throw new MinmaxError(
    "not-exact",
    "overlap",
    `it has no exact form, since ${step}; use the decimal backend, at any precision`,
  );
}

/** Computes with functions of x that are quotients of polynomials in pieces, for one entry a. */
export class Piecewise<T> implements PiecewiseAlgebra<T> {
  constructor(
    private readonly ar: Arithmetic<T>,
    private readonly a: T,
  ) {}

  whole(numerator: Polynomial<T>): RationalPiece<T>[] {
    return [{ end: this.ar.one, numerator: trim(this.ar, numerator), denominator: [this.ar.one] }];
  }

  apply(op: string, left: readonly RationalPiece<T>[], right: readonly RationalPiece<T>[]): RationalPiece<T>[] {
    const { ar } = this;
    const pieces: RationalPiece<T>[] = [];
    for (let [k, l, start] = [0, 0, ar.zero]; k < left.length; ) {
      const side = ar.compare(left[k].end, right[l].end);
      const end = side <= 0 ? left[k].end : right[l].end;
      for (const piece of this.onStretch(op, left[k], right[l], start, end)) this.append(pieces, piece);
      [k, l, start] = [k + +(side <= 0), l + +(side >= 0), end];
    }
    return pieces;
  }

  select(
    negative: () => readonly RationalPiece<T>[],
    otherwise: () => readonly RationalPiece<T>[],
    test: readonly RationalPiece<T>[],
  ): RationalPiece<T>[] {
    const { ar } = this;
    const pieces: RationalPiece<T>[] = [];
    let start = ar.zero;
    for (const part of test) {
      // A quotient changes its sign at the roots of its top, and at those of its bottom.
      const sign = times(ar, part.numerator, part.denominator);
      for (const { end, middle } of this.between(sign, start, part.end, "a boundary of if")) {
        for (const piece of ar.compare(valueAt(ar, part, middle), ar.zero) < 0 ? negative() : otherwise()) {
          if (ar.compare(start, ar.min(end, piece.end)) >= 0) continue;
          start = ar.min(end, piece.end);
          this.append(pieces, { ...piece, end: start });
        }
      }
    }
    return pieces;
  }

  roots(p: Polynomial<T>, low: T, high: T): T[] | undefined {
    const { ar, a } = this;
    return rootsIn(ar, p, low, high, [a, ar.sub(ar.one, a)]);
  }

  /** Adds a piece to a list, in place of the last one if that has the same formula. */
  private append(pieces: RationalPiece<T>[], piece: RationalPiece<T>): void {
    const last = pieces.at(-1);
    if (last && this.difference(last, piece).length === 0) pieces.pop();
    pieces.push(piece);
  }

  /** The stretches into which the roots of p cut (start, end]. `root` names such a root, in case it is irrational. */
  private between(p: Polynomial<T>, start: T, end: T, root: string): { end: T; middle: T }[] {
    const { ar, a } = this;
    const roots = this.roots(trim(ar, p), start, end);
    if (!roots || roots.some((x) => ar.closedForm?.(x).includes("sqrt")))
      refuse(`${root} is irrational at a = ${ar.toNumber(a)}`);
    const ends = [...roots.filter((x) => ar.compare(x, end) < 0), end];
    return ends.map((right, k) => ({ end: right, middle: ar.div(ar.add(ends[k - 1] ?? start, right), ar.two) }));
  }

  /** The numerator of p − q. */
  private difference(p: Quotient<T>, q: Quotient<T>): Polynomial<T> {
    return minus(this.ar, times(this.ar, p.numerator, q.denominator), times(this.ar, q.numerator, p.denominator));
  }

  /** In lowest terms, so that no equation has a higher degree than it needs. */
  private over(top: Polynomial<T>, bottom: Polynomial<T>): Quotient<T> {
    const { ar } = this;
    const [p, q] = [trim(ar, top), trim(ar, bottom)];
    if (q.length === 0) refuse("it divides by 0");
    if (Math.max(p.length, q.length) > HIGHEST_DEGREE + 1) refuse(`its degree in x is above ${HIGHEST_DEGREE}`);
    const factor = commonFactor(ar, p, q);
    const common = times(ar, factor, [ar.div(q[q.length - 1], factor[factor.length - 1])]);
    return { numerator: divide(ar, p, common)[0], denominator: divide(ar, q, common)[0] };
  }

  private product(p: Quotient<T>, q: Quotient<T>): Quotient<T> {
    return this.over(times(this.ar, p.numerator, q.numerator), times(this.ar, p.denominator, q.denominator));
  }

  private constantOf({ numerator, denominator }: Quotient<T>): T | undefined {
    return numerator.length <= 1 && denominator.length === 1 ? (numerator[0] ?? this.ar.zero) : undefined;
  }

  private onStretch(op: string, p: Quotient<T>, q: Quotient<T>, start: T, end: T): RationalPiece<T>[] {
    const { ar } = this;
    const one = (quotient: Quotient<T>): RationalPiece<T>[] => [{ ...quotient, end }];
    const under = (): Polynomial<T> => times(ar, p.denominator, q.denominator);
    if (op === "add")
      return one(
        this.over(plus(ar, times(ar, p.numerator, q.denominator), times(ar, q.numerator, p.denominator)), under()),
      );
    if (op === "sub") return one(this.over(this.difference(p, q), under()));
    if (op === "mul") return one(this.product(p, q));
    if (op === "div") return one(this.product(p, { numerator: q.denominator, denominator: q.numerator }));
    if (op === "min" || op === "max") return this.choose(op, p, q, start, end);
    if (op === "abs") return this.choose("max", p, { ...p, numerator: minus(ar, [], p.numerator) }, start, end);
    if (op === "sqrt") {
      const root = this.over(this.squareRoot(times(ar, p.numerator, p.denominator)), p.denominator);
      return this.onStretch("abs", root, root, start, end);
    }
    if (op !== "pow") refuse(`${op} has no closed form`);
    const exponent = this.constantOf(q) ?? refuse("x is in an exponent");
    const halves = 2 * ar.toNumber(exponent);
    if (
      !Number.isInteger(halves) ||
      Math.abs(halves) > 2 * HIGHEST_DEGREE ||
      ar.compare(ar.from(halves / 2), exponent) !== 0
    )
      refuse(`the power ${halves / 2} has no closed form`);
    const [bases, count] = halves % 2 ? [this.onStretch("sqrt", p, p, start, end), halves] : [one(p), halves / 2];
    return bases.map((base) => {
      let power: Quotient<T> = this.whole([ar.one])[0];
      for (let k = 0; k < Math.abs(count); k++) power = this.product(power, base);
      return { ...(count < 0 ? this.over(power.denominator, power.numerator) : power), end: base.end };
    });
  }

  /** The polynomial whose square is p, from its leading coefficient down. */
  private squareRoot(given: Polynomial<T>): Polynomial<T> {
    const { ar } = this;
    const p = trim(ar, given);
    if (p.length === 0) return p;
    const degree = (p.length - 1) / 2;
    const noSquare = "it takes the square root of a term in x that is no square";
    if (degree % 1 || ar.compare(p[p.length - 1], ar.zero) < 0) refuse(noSquare);
    const root = new Array<T>(degree + 1).fill(ar.zero);
    root[degree] = ar.sqrt(p[p.length - 1]);
    const rest = (): Polynomial<T> => minus(ar, p, times(ar, root, root));
    for (let k = degree - 1; k >= 0; k--) root[k] = ar.div(rest()[degree + k] ?? ar.zero, ar.mul(ar.two, root[degree]));
    return rest().length === 0 ? root : refuse(noSquare);
  }

  /** The kinks of min and max are where the two quotients meet. */
  private choose(op: "min" | "max", p: Quotient<T>, q: Quotient<T>, start: T, end: T): RationalPiece<T>[] {
    const { ar } = this;
    const kink = `a kink of ${op === "min" ? op : "max or abs"}`;
    return this.between(this.difference(p, q), start, end, kink).map(({ end: right, middle }) => {
      const { numerator, denominator } =
        ar.compare(valueAt(ar, p, middle), valueAt(ar, q, middle)) <= 0 === (op === "min") ? p : q;
      return { end: right, numerator, denominator };
    });
  }
}
