// The table of operations. The parser, the evaluators, the derivatives and the intervals all read it, so a new
// operation is one row here.
import type { Arithmetic } from "@overlap-minmax/arithmetic";
import {
  EVERYTHING,
  type Interval,
  magnitude,
  meets,
  monotone,
  power,
  product,
  reciprocal,
  span,
  wave,
} from "./interval.js";
import type { Definition, Differences, Symbols } from "./operation.js";

/**
 * A power or an elementary function errs by at most this many roundoffs, which is two units in the last place. That
 * holds for the engine's own, and for those of the SIMD kernel.
 */
export const ELEMENTARY_ROUNDOFFS = 4;

const from = (least: number): Interval => [least, Number.POSITIVE_INFINITY];
const negative = (g: Differences, t: number): number => g.sub(g.of(0), t);
const inverse = (g: Symbols, t: number): number => g.div(g.of(1), t);
const square = (g: Symbols, t: number): number => g.pow(t, g.of(2));
const arcSlope = (g: Symbols, t: number): number => inverse(g, g.sqrt(g.sub(g.of(1), square(g, t))));

/** A function of one argument, which is monotone on its domain unless it brings an interval of its own. */
function unary(
  float: (t: number) => number,
  slope: (g: Symbols, v: number, t: number) => number,
  { domain, ...own }: Partial<Omit<Definition, "partials" | "cases">> & { domain?: Interval } = {},
): Definition {
  return {
    arity: 1,
    roundoffs: ELEMENTARY_ROUNDOFFS,
    float,
    partials: (g, v, t) => [slope(g, v, t)],
    interval: (t) => monotone(float, t, domain),
    ...own,
  };
}

/** Kahan's way: the rounding of 1 + t cancels in the quotient. */
function log1p<T>(ar: Arithmetic<T>, t: T): T {
  const sum = ar.add(ar.one, t);
  if (ar.compare(sum, ar.one) === 0) return t;
  return ar.is(t) ? ar.mul(ar.log(sum), ar.div(t, ar.sub(sum, ar.one))) : ar.log(sum);
}

/** Likewise, the rounding of e^t cancels. From 1 on there is nothing to lose. */
function expm1<T>(ar: Arithmetic<T>, t: T): T {
  const value = ar.exp(t);
  if (ar.compare(value, ar.one) === 0) return t;
  const less = ar.sub(value, ar.one);
  return ar.compare(ar.abs(t), ar.one) < 0 ? ar.mul(less, ar.div(t, ar.log(value))) : less;
}

/** Choosing by multiplication has no branch to mispredict. An infinity gives NaN. */
function blend(takesFirst: boolean, first: number, second: number): number {
  return +takesFirst * first + (1 - +takesFirst) * second;
}

const TABLE = {
  add: {
    arity: 2,
    total: true,
    float: (p, q) => p + q,
    block(out, count, p, q) {
      for (let k = 0; k < count; k++) out[k] = p[k] + q[k];
    },
    lanes: (v, p, q) => v.add(p, q),
    partials: (g) => [g.of(1), g.of(1)],
    interval: (p, q) => span(p[0] + q[0], p[1] + q[1]),
  },
  sub: {
    arity: 2,
    total: true,
    float: (p, q) => p - q,
    block(out, count, p, q) {
      for (let k = 0; k < count; k++) out[k] = p[k] - q[k];
    },
    lanes: (v, p, q) => v.sub(p, q),
    partials: (g) => [g.of(1), g.of(-1)],
    interval: (p, q) => span(p[0] - q[1], p[1] - q[0]),
  },
  mul: {
    arity: 2,
    total: true,
    float: (p, q) => p * q,
    block(out, count, p, q) {
      for (let k = 0; k < count; k++) out[k] = p[k] * q[k];
    },
    lanes: (v, p, q) => v.mul(p, q),
    partials: (_g, _v, p, q) => [q, p],
    interval: product,
  },
  div: {
    arity: 2,
    float: (p, q) => p / q,
    block(out, count, p, q) {
      for (let k = 0; k < count; k++) out[k] = p[k] / q[k];
    },
    lanes: (v, p, q) => v.div(p, q),
    partials: (g, v, _p, q) => [inverse(g, q), negative(g, g.div(v, q))],
    interval: (p, q) => product(p, reciprocal(q)),
  },
  pow: {
    arity: 2,
    roundoffs: ELEMENTARY_ROUNDOFFS,
    float: Math.pow,
    lanes: (v, p, q) => v.pow(p, q),
    partials: (g, v, p, q) => [
      g.mul(q, g.pow(p, g.sub(q, g.of(1)))),
      // v·log p tends to 0 with p.
      g.select(g.mul(v, g.log(g.abs(p))), g.of(0), negative(g, g.abs(p))),
    ],
    interval: power,
  },
  min: {
    arity: 2,
    total: true,
    float: (p, q) => Math.min(p, q),
    block(out, count, p, q) {
      for (let k = 0; k < count; k++) out[k] = blend(p[k] < q[k], p[k], q[k]);
    },
    lanes: (v, p, q) => v.min(p, q),
    cases: (g, p, q) => [p, q, g.sub(p, q)],
    interval: (p, q) => [Math.min(p[0], q[0]), Math.min(p[1], q[1])],
  },
  max: {
    arity: 2,
    total: true,
    float: (p, q) => Math.max(p, q),
    block(out, count, p, q) {
      for (let k = 0; k < count; k++) out[k] = blend(p[k] < q[k], q[k], p[k]);
    },
    lanes: (v, p, q) => v.max(p, q),
    cases: (g, p, q) => [q, p, g.sub(p, q)],
    interval: (p, q) => [Math.max(p[0], q[0]), Math.max(p[1], q[1])],
  },
  abs: {
    arity: 1,
    total: true,
    float: Math.abs,
    block(out, count, t) {
      for (let k = 0; k < count; k++) out[k] = Math.abs(t[k]);
    },
    lanes: (v, t) => v.abs(t),
    cases: (g, t) => [negative(g, t), t, t],
    interval: magnitude,
  },
  /** What `if` is made of: p where the test is below 0, and else q. The case that is not taken may be undefined. */
  select: {
    arity: 3,
    total: true,
    float: (p, q, test) => (test < 0 ? p : test >= 0 ? q : test),
    on: (ar, p, q, test) => (Number.isNaN(ar.compare(test, ar.zero)) ? test : ar.compare(test, ar.zero) < 0 ? p : q),
    block(out, count, p, q, test) {
      for (let k = 0; k < count; k++) out[k] = test[k] < 0 ? p[k] : test[k] >= 0 ? q[k] : test[k];
    },
    lanes: (v, p, q, test) => v.select(p, q, test),
    cases: (_g, p, q, test) => [p, q, test],
    interval: (p, q, test) => (test[1] < 0 ? p : test[0] >= 0 ? q : span(...p, ...q)),
  },
  sqrt: unary(Math.sqrt, (g, v) => g.div(g.of(0.5), v), {
    domain: from(0),
    roundoffs: 1,
    block(out, count, t) {
      for (let k = 0; k < count; k++) out[k] = Math.sqrt(t[k]);
    },
    lanes: (v, t) => v.sqrt(t),
  }),
  cbrt: unary(Math.cbrt, (g, v) => g.div(g.of(1 / 3), square(g, v)), { lanes: (v, t) => v.cbrt(t) }),
  exp: unary(Math.exp, (_g, v) => v, { lanes: (v, t) => v.exp(t) }),
  expm1: unary(Math.expm1, (g, _v, t) => g.exp(t), { on: expm1, lanes: (v, t) => v.expm1(t) }),
  log: unary(Math.log, (g, _v, t) => inverse(g, t), { domain: from(0), lanes: (v, t) => v.log(t) }),
  log2: unary(Math.log2, (g, _v, t) => g.div(g.of(Math.LOG2E), t), {
    domain: from(0),
    on: (ar, t) => ar.div(ar.log(t), ar.log(ar.two)),
    lanes: (v, t) => v.div(v.log(t), v.of(Math.LN2)),
  }),
  log1p: unary(Math.log1p, (g, _v, t) => inverse(g, g.add(g.of(1), t)), {
    domain: from(-1),
    on: log1p,
    lanes: (v, t) => v.log1p(t),
  }),
  sin: unary(Math.sin, (g, _v, t) => g.cos(t), {
    block(out, count, t) {
      for (let k = 0; k < count; k++) out[k] = Math.sin(t[k]);
    },
    lanes: (v, t) => v.sin(t),
    interval: (t) => wave(Math.sin, t, Math.PI / 2),
  }),
  cos: unary(Math.cos, (g, _v, t) => negative(g, g.sin(t)), { interval: (t) => wave(Math.cos, t, 0) }),
  tan: unary(Math.tan, (g, v) => g.add(g.of(1), square(g, v)), {
    interval: (t) => (meets(t, Math.PI / 2, Math.PI) ? EVERYTHING : monotone(Math.tan, t)),
  }),
  asin: unary(Math.asin, (g, _v, t) => arcSlope(g, t), { domain: [-1, 1] }),
  acos: unary(Math.acos, (g, _v, t) => negative(g, arcSlope(g, t)), { domain: [-1, 1] }),
  atan: unary(Math.atan, (g, _v, t) => inverse(g, g.add(g.of(1), square(g, t)))),
  sinh: unary(Math.sinh, (g, _v, t) => g.cosh(t)),
  cosh: unary(Math.cosh, (g, _v, t) => g.sinh(t), { interval: (t) => monotone(Math.cosh, magnitude(t)) }),
  tanh: unary(Math.tanh, (g, v) => g.sub(g.of(1), square(g, v))),
} satisfies Record<string, Definition>;

export type Operation = keyof typeof TABLE;

export const OPERATIONS: Readonly<Record<Operation, Definition>> = TABLE;
