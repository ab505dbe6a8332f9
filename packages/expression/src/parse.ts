import { describe, MinmaxError, parseFloat64, suggest } from "@overlap-minmax/arithmetic";
import { Comparisons } from "./comparisons.js";
import { A, Builder, type Expression, X } from "./graph.js";
import { OPERATIONS, type Operation } from "./operations.js";
import { fail, isName, Tokens } from "./tokens.js";

export const MAX_FORMULA_LENGTH = 1000;
export const MAX_FORMULA_DEPTH = 64;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const COMPARISONS = ["<", "<=", ">", ">="];
const KEYWORDS = ["where", "and", "or"];
const RESERVED = /* @__PURE__ */ KEYWORDS.concat("a", "x", "y", "pi", "e");

/** The names that can be called. */
const functionNames = (): string[] => [
  "min",
  "max",
  "pow",
  "if",
  "ln",
  ...Object.entries(OPERATIONS).flatMap(([name, { arity }]) => (arity === 1 ? name : [])),
];

/** Gives the node that is `yes` where the condition holds, and `no` elsewhere. */
type Condition = (yes: number, no: number) => number;

/** The node of a value, or a condition; and the token that it starts at. */
interface Part {
  readonly meaning: number | Condition;
  readonly start: number;
}

/** Recursive descent. jsep keeps its operators in state that any other user of it in the process can change. */
class Parser {
  private readonly builder = new Builder();
  private readonly comparisons = new Comparisons(this.builder);
  private readonly arguments: ReadonlyMap<string, number>;
  /** For each name after `where`: the token at which its value starts, and that value once it has been read. */
  private readonly parameters = new Map<string, { start: number; node?: number; reading?: true }>();
  private depth = 0;

  constructor(private readonly tokens: Tokens) {
    const uses = (name: string): boolean => tokens.words.includes(name);
    const [entry, variable] = uses("y") && !uses("a") ? ["x", "y"] : ["a", "x"];
    this.arguments = new Map([
      [entry, A],
      [variable, X],
    ]);
  }

  parse(): Expression {
    const { tokens } = this;
    this.findParameters();
    tokens.at = 0;
    const result = this.number(this.disjunction());
    if (tokens.next === "," && tokens.words[tokens.at + 1] === "where") tokens.at++;
    if (tokens.next !== "where") this.end("");
    for (const name of this.parameters.keys()) this.parameter(name);
    return this.builder.finish(result);
  }

  /** Notes where each `name =` after `where` stands, so that values may use each other in any order. */
  private findParameters(): void {
    const { tokens, parameters } = this;
    tokens.at = tokens.words.indexOf("where");
    for (let more = tokens.at >= 0; more; more = tokens.next !== "") {
      tokens.at++;
      const name = tokens.next;
      if (!isName(name)) tokens.unexpected("a parameter, as in where p = 2");
      if (RESERVED.includes(name) || functionNames().includes(name))
        fail(`${name} ${tokens.place()} has a meaning already; give the parameter another name`);
      if (parameters.has(name)) fail(`the parameter ${name} is given twice, the second time ${tokens.place()}`);
      tokens.at++;
      if (!tokens.take("=")) tokens.unexpected(`"=" and the value of ${name}`);
      parameters.set(name, { start: tokens.at });
      for (let open = 0; tokens.next !== "" && (open > 0 || ![",", "and"].includes(tokens.next)); tokens.at++)
        open += +(tokens.next === "(") - +(tokens.next === ")");
    }
  }

  private parameter(name: string): number | undefined {
    const { tokens } = this;
    const parameter = this.parameters.get(name);
    if (!parameter || parameter.node !== undefined) return parameter?.node;
    if (parameter.reading) fail(`the parameter ${name} is defined by itself`);
    const resume = tokens.at;
    [parameter.reading, tokens.at] = [true, parameter.start];
    parameter.node = this.number(this.sum());
    this.end("", ",", "and");
    tokens.at = resume;
    return parameter.node;
  }

  /** After a value, only one of these may follow. */
  private end(...allowed: string[]): void {
    const { tokens } = this;
    if (allowed.includes(tokens.next)) return;
    if (/^[\p{L}\d.(√]/u.test(tokens.next) && !KEYWORDS.includes(tokens.next))
      fail(`an operator is missing ${tokens.place()}; write a product with *`);
    tokens.unexpected(allowed.includes(")") ? '")"' : "an operator");
  }

  private number({ meaning, start }: Part): number {
    if (typeof meaning === "number") return meaning;
    fail(`the condition ${this.tokens.place(start)} is no value; write if(condition, value, other value)`);
  }

  private condition({ meaning, start }: Part): Condition {
    if (typeof meaning !== "number") return meaning;
    fail(`expected a condition ${this.tokens.place(start)}, such as x > 0.5; it compares with < <= > or >=`);
  }

  /** Reads parts with one of `signs` between each two, and joins them from the left. */
  private chain(
    signs: string[],
    part: () => Part,
    join: (left: Part, right: Part, sign: string) => Part["meaning"],
  ): Part {
    let whole = part();
    for (let sign = this.tokens.take(...signs); sign; sign = this.tokens.take(...signs))
      whole = { meaning: join(whole, part(), sign), start: whole.start };
    return whole;
  }

  private disjunction(): Part {
    const join = (left: Part, right: Part, sign: string): Condition => {
      const [first, second] = [this.condition(left), this.condition(right)];
      return (yes, no) => (sign === "or" ? first(yes, second(yes, no)) : first(second(yes, no), no));
    };
    return this.chain(["or"], () => this.chain(["and"], () => this.comparison(), join), join);
  }

  /** In a chain such as 0.3 <= x <= 0.7, every link must hold. */
  private comparison(): Part {
    const { builder, comparisons } = this;
    let last: Part | undefined;
    const side = (): Part => this.sum();
    return this.chain(COMPARISONS, side, (before, right, sign): Condition => {
      const earlier: Condition = last ? this.condition(before) : (yes) => yes;
      const [p, q] = [this.number(last ?? before), this.number(right)];
      last = right;
      // p <= q fails just where q < p holds.
      const test = sign === "<" || sign === ">=" ? comparisons.below(p, q) : comparisons.below(q, p);
      return (yes, no) =>
        earlier(
          sign.endsWith("=") ? builder.apply("select", no, yes, test) : builder.apply("select", yes, no, test),
          no,
        );
    });
  }

  private arithmetic(operations: Record<string, Operation>, part: () => Part): Part {
    return this.chain(Object.keys(operations), part, (left, right, sign) =>
      this.builder.apply(operations[sign], this.number(left), this.number(right)),
    );
  }

  private sum(): Part {
    return this.arithmetic({ "+": "add", "-": "sub" }, () =>
      this.arithmetic({ "*": "mul", "/": "div" }, () => this.signed()),
    );
  }

  /** A power binds tighter than a sign, and from the right. */
  private signed(): Part {
    const { builder, tokens } = this;
    if (this.depth++ > MAX_FORMULA_DEPTH) fail(`it nests deeper than the limit of ${MAX_FORMULA_DEPTH}`);
    const start = tokens.at;
    const sign = tokens.take("+", "-", "√");
    const part = sign ? this.signed() : { meaning: this.value(), start };
    let { meaning } = part;
    if (sign === "-") meaning = builder.apply("sub", builder.constant(0), this.number(part));
    else if (sign === "√") meaning = builder.apply("sqrt", this.number(part));
    else if (tokens.take("^")) meaning = builder.apply("pow", this.number(part), this.number(this.signed()));
    else if (SUPERSCRIPTS.includes(tokens.next[0] ?? " ")) {
      const digits = [...tokens.words[tokens.at++]].map((digit) => SUPERSCRIPTS.indexOf(digit));
      meaning = builder.apply("pow", this.number(part), builder.constant(digits.join("")));
    }
    this.depth--;
    return { meaning, start };
  }

  private value(): Part["meaning"] {
    const { builder, tokens } = this;
    const word = tokens.next;
    if (word === "(") {
      const parts = this.list();
      return parts.length === 1
        ? parts[0].meaning
        : fail(`a pair of parentheses takes one argument, got ${parts.length}`);
    }
    if (!(isName(word) || /^\.?\d/.test(word)) || KEYWORDS.includes(word)) tokens.unexpected("a value");
    tokens.at++;
    if (!isName(word)) {
      parseFloat64(word);
      return builder.constant(word);
    }
    if (word === "pi") return builder.constant("pi");
    if (word === "e") return builder.apply("exp", builder.constant(1));
    const known = this.arguments.get(word) ?? this.parameter(word);
    if (known !== undefined) return known;
    if (tokens.next === "(") return this.call(word);
    if (functionNames().includes(word)) this.adviseOnCall(word);
    if (word === "y") fail("it has both a and y; write the entry and the variable as a and x, or as x and y");
    fail(
      `unknown name ${describe(word)}; a formula uses a, x, pi and e, writes a product as a*x, ` +
        "and gives a parameter as (a*x)^p where p = 2",
    );
  }

  /** Papers write sin²(x), sin⁻¹(x), sin x and min{a, x}. Says how to write what follows a function's name. */
  private adviseOnCall(name: string): never {
    const { tokens } = this;
    const lists = ["min", "max", "pow"].includes(name) ? "(a, x)" : "(x)";
    const call = name + (name === "if" ? "(x < a, x, a)" : lists);
    const start = `${name} ${tokens.place(tokens.at - 1)} is a function`;
    const after = tokens.words.slice(tokens.at).join(" ");
    if (/^(\^ [({ ]*-|⁻) [1¹]( |$)/.test(after)) {
      const inverse = functionNames().includes(`a${name}`) ? `a${call} for its inverse, or ` : "";
      fail(`${start}; write ${inverse}1/${call} for its reciprocal`);
    }
    if (name === "exp" && tokens.next === "^") fail(`${start}; write exp(x) or e^x`);
    if (tokens.next === "^" || SUPERSCRIPTS.includes(after[0]))
      fail(`${start}; write a power of it after its argument, as in ${call}^2`);
    fail(`${start}; write what it takes in parentheses, as in ${call}`);
  }

  private list(): Part[] {
    const { tokens } = this;
    const parts: Part[] = [];
    for (tokens.at++; parts.length === 0 || tokens.take(","); ) parts.push(this.disjunction());
    this.end(")");
    tokens.at++;
    return parts;
  }

  private call(name: string): number {
    if (!functionNames().includes(name)) fail(`unknown function ${describe(name)}; ${suggest(name, functionNames())}`);
    const parts = this.list();
    if (name === "if") return this.cases(parts);
    const op = (name === "ln" ? "log" : name) as Operation;
    const { arity } = OPERATIONS[op];
    const takesMore = op === "min" || op === "max";
    if (parts.length < arity || (parts.length > arity && !takesMore))
      fail(
        `${name} takes ${arity === 1 ? "one argument" : `two ${takesMore ? "or more " : ""}arguments`}, got ${parts.length}`,
      );
    const values = parts.map((part) => this.number(part));
    return arity === 1 ? this.builder.apply(op, values[0]) : values.reduce((p, q) => this.builder.apply(op, p, q));
  }

  /** if(condition, value, condition, value, …, other value) takes the first case that holds. */
  private cases(parts: readonly Part[]): number {
    if (parts.length < 3 || parts.length % 2 === 0)
      fail(`if takes a condition and a value for each case, and then a value for the rest; got ${parts.length} in all`);
    let value = this.number(parts[parts.length - 1]);
    for (let k = parts.length - 3; k >= 0; k -= 2) value = this.condition(parts[k])(this.number(parts[k + 1]), value);
    return value;
  }
}

/** Parses a formula in a and x, or in x and y. Nothing in it is ever run as code. */
export function parseFormula(formula: string): Expression {
  if (typeof formula !== "string") fail(`expected text, got ${describe(formula)}`);
  if (formula.length > MAX_FORMULA_LENGTH) fail(`it is longer than the limit of ${MAX_FORMULA_LENGTH} characters`);
  try {
    return new Parser(new Tokens(formula)).parse();
  } catch (error) {
    throw error instanceof MinmaxError ? error.at("formula", { key: "overlap" }) : error;
  }
}
