import { describe, MinmaxError, parseFloat64, suggest } from "@overlap-minmax/arithmetic";
import { A, Builder, type Expression, type Operation, UNARY, X } from "./graph.js";

export const MAX_FORMULA_LENGTH = 1000;
export const MAX_FORMULA_DEPTH = 64;

/** What word processors and papers write, and what is meant by it. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[\u200b-\u200d\u2060\u2061]/g, " "],
  [/[−–‐‑]/g, "-"],
  [/[·⋅×∗∙•\u2062]/g, "*"],
  [/[÷∕⁄]/g, "/"],
];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[⁰¹²³⁴-⁹]+|[\p{L}_][\p{L}\d_]*|\*\*|\S/giu;

function fail(reason: string): never {
  throw new MinmaxError("invalid-formula", "formula", reason);
}

/** Recursive descent. jsep keeps its operators in state that any other user of it in the process can change. */
class Parser {
  private readonly builder = new Builder();
  private readonly tokens: RegExpExecArray[];
  private at = 0;
  private depth = 0;

  constructor(text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  parse(): Expression {
    const result = this.sum();
    if (this.at < this.tokens.length) this.unexpected("an operator");
    return this.builder.finish(result);
  }

  private get next(): string {
    return this.tokens[this.at]?.[0] ?? "";
  }

  private take(...choices: string[]): string | undefined {
    return choices.includes(this.next) ? this.tokens[this.at++][0] : undefined;
  }

  private unexpected(wanted: string): never {
    if (this.next === "") fail(`expected ${wanted}, but it ends`);
    const where = `at character ${this.tokens[this.at].index + 1}`;
    if (wanted !== "a value" && /^[\p{L}\d.(√]/u.test(this.next))
      fail(`an operator is missing ${where}; write a product with *`);
    fail(`unexpected ${describe(this.next)} ${where}; expected ${wanted}`);
  }

  private chain(operations: Record<string, Operation>, part: () => number): number {
    let value = part();
    for (let sign = this.take(...Object.keys(operations)); sign; sign = this.take(...Object.keys(operations)))
      value = this.builder.apply(operations[sign], value, part());
    return value;
  }

  private sum(): number {
    return this.chain({ "+": "add", "-": "sub" }, () => this.chain({ "*": "mul", "/": "div" }, () => this.signed()));
  }

  /** A power binds tighter than a sign, and from the right. */
  private signed(): number {
    const { builder } = this;
    if (this.depth++ > MAX_FORMULA_DEPTH) fail(`it nests deeper than the limit of ${MAX_FORMULA_DEPTH}`);
    const sign = this.take("+", "-", "√");
    let value = sign ? this.signed() : this.value();
    if (sign === "-") value = builder.apply("sub", builder.constant(0), value);
    else if (sign === "√") value = builder.apply("sqrt", value);
    else if (this.take("^", "**")) value = builder.apply("pow", value, this.signed());
    else if (SUPERSCRIPTS.includes(this.next[0] ?? " ")) {
      const digits = [...this.tokens[this.at++][0]].map((digit) => SUPERSCRIPTS.indexOf(digit));
      value = builder.apply("pow", value, builder.constant(digits.join("")));
    }
    this.depth--;
    return value;
  }

  private value(): number {
    const { builder, next } = this;
    if (next === "(") {
      const parts = this.list();
      return parts.length === 1 ? parts[0] : fail(`a pair of parentheses takes one argument, got ${parts.length}`);
    }
    if (!/^(?:\.?\d|[\p{L}_])/u.test(next)) this.unexpected("a value");
    this.at++;
    if (/^[\d.]/.test(next)) {
      parseFloat64(next);
      return builder.constant(next);
    }
    // Mathematical italics, as in a formula copied from a paper, become plain letters.
    const name = next.normalize("NFKC");
    if (name === "a" || name === "x") return name === "a" ? A : X;
    if (name === "pi" || name === "π") return builder.constant("pi");
    if (name === "e") return builder.apply("exp", builder.constant(1));
    if (this.next === "(") return this.call(name);
    fail(`unknown name ${describe(name)}; a formula uses a, x, pi and e, and writes a product as a*x`);
  }

  private list(): number[] {
    const parts: number[] = [];
    for (this.at++; parts.length === 0 || this.take(","); ) parts.push(this.sum());
    if (!this.take(")")) this.unexpected('")"');
    return parts;
  }

  private call(name: string): number {
    const unary = name === "ln" ? "log" : UNARY.find((known) => known === name);
    const op = unary ?? (["min", "max", "pow"] as const).find((known) => known === name);
    if (!op) fail(`unknown function ${describe(name)}; ${suggest(name, ["min", "max", "pow", "ln", ...UNARY])}`);
    const parts = this.list();
    const [count, fits] = unary
      ? ["one argument", parts.length === 1]
      : op === "pow"
        ? ["two arguments", parts.length === 2]
        : ["two or more arguments", parts.length >= 2];
    if (!fits) fail(`${name} takes ${count}, got ${parts.length}`);
    return unary
      ? this.builder.apply(op, parts[0])
      : parts.reduce((left, right) => this.builder.apply(op, left, right));
  }
}

/** Parses a formula in a and x. Nothing in it is ever run as code. */
export function parseFormula(formula: string): Expression {
  if (typeof formula !== "string") fail(`expected text, got ${describe(formula)}`);
  if (formula.length > MAX_FORMULA_LENGTH) fail(`it is longer than the limit of ${MAX_FORMULA_LENGTH} characters`);
  try {
    return new Parser(SPELLINGS.reduce((text, [typed, meant]) => text.replace(typed, meant), formula)).parse();
  } catch (error) {
    throw error instanceof MinmaxError ? error.at("formula") : error;
  }
}
