import {
  describe,
  ELEMENTARY,
  type Elementary,
  MinmaxError,
  messageOf,
  parseFloat64,
  suggest,
} from "@overlap-minmax/arithmetic";
import jsep from "jsep";

export const MAX_FORMULA_LENGTH = 1000;
export const MAX_FORMULA_DEPTH = 64;

export type BinaryOperation = "add" | "sub" | "mul" | "div" | "pow" | "min" | "max";

/** A formula, reduced to the operations of `Arithmetic<T>`. */
export type Expression =
  | { readonly kind: "a" | "x" | "pi" }
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "unary"; readonly operation: Elementary | "abs"; readonly argument: Expression }
  | {
      readonly kind: "binary";
      readonly operation: BinaryOperation;
      readonly left: Expression;
      readonly right: Expression;
    };

const OPERATORS = new Map<string, BinaryOperation>([
  ["+", "add"],
  ["-", "sub"],
  ["*", "mul"],
  ["/", "div"],
  ["**", "pow"],
]);
const UNARY = [...ELEMENTARY, "abs"] as const;
const FUNCTIONS = ["min", "max", "pow", "ln", ...UNARY];

/** jsep forgets parentheses, which tell (-x)^2 from -x^2. They reach it as calls to this name. */
const GROUP = "$";

function fail(reason: string): never {
  throw new MinmaxError("invalid-formula", "formula", reason);
}

const number = (text: string): Expression => ({ kind: "number", text });

function binary(operation: BinaryOperation, left: Expression, right: Expression): Expression {
  return { kind: "binary", operation, left, right };
}

function name(text: string): Expression {
  if (text === "a" || text === "x" || text === "pi") return { kind: text };
  if (text === "e") return { kind: "unary", operation: "exp", argument: number("1") };
  return fail(`unknown name ${describe(text)}; a formula uses a, x, pi and e, and writes a product as a*x`);
}

function call(callee: string, parts: Expression[]): Expression {
  const expect = (count: string, holds: boolean): void => {
    if (!holds) fail(`${callee === GROUP ? "a pair of parentheses" : callee} takes ${count}, got ${parts.length}`);
  };
  if (callee === "min" || callee === "max" || callee === "pow") {
    expect(
      callee === "pow" ? "two arguments" : "two or more arguments",
      callee === "pow" ? parts.length === 2 : parts.length >= 2,
    );
    return parts.reduce((left, right) => binary(callee, left, right));
  }
  const operation = callee === "ln" ? "log" : UNARY.find((known) => known === callee);
  if (!operation && callee !== GROUP) fail(`unknown function ${describe(callee)}; ${suggest(callee, FUNCTIONS)}`);
  expect("one argument", parts.length === 1);
  return operation ? { kind: "unary", operation, argument: parts[0] } : parts[0];
}

function convert(given: jsep.Expression, depth: number): Expression {
  if (depth > MAX_FORMULA_DEPTH) fail(`it nests deeper than the limit of ${MAX_FORMULA_DEPTH}`);
  const node = given as jsep.CoreExpression;
  const inner = (child: jsep.Expression): Expression => convert(child, depth + 1);
  if (node.type === "Identifier") return name(node.name);
  if (node.type === "Literal" && typeof node.value === "number") {
    parseFloat64(node.raw);
    return number(node.raw);
  }
  if (node.type === "UnaryExpression" && node.operator === "+") return inner(node.argument);
  if (node.type === "UnaryExpression" && node.operator === "-") return binary("sub", number("0"), inner(node.argument));
  if (node.type === "CallExpression" && node.callee.type === "Identifier") {
    return call(String(node.callee.name), node.arguments.map(inner));
  }
  if (node.type === "BinaryExpression") {
    const operation = OPERATORS.get(node.operator) ?? fail(`unknown operator ${describe(node.operator)}`);
    const left = node.left as jsep.CoreExpression;
    if (operation === "pow" && left.type === "UnaryExpression") {
      return inner({ ...left, argument: { ...node, left: left.argument } });
    }
    return binary(operation, inner(left), inner(node.right));
  }
  return fail("expected one expression in a and x, with an operator between every two values");
}

/** jsep takes a space between arguments for a comma, so "min(a x)" would pass. */
function checkCharacters(text: string): void {
  const stray = /[^\w\s.,+\-*/^()]/.exec(text);
  if (stray) fail(`unexpected ${describe(stray[0])} at character ${stray.index + 1}`);
  const joined = /[\w.)]\s+[\w.]|\)\s*[\w.(]|(?<![\w.])[\d.]+\s*\(/.exec(text);
  if (joined) fail(`an operator is missing at character ${joined.index + joined[0].length}; write a product with *`);
}

/** Parses a formula in a and x. Nothing in it is ever run as code. */
export function parseFormula(formula: string): Expression {
  if (typeof formula !== "string") fail(`expected text, got ${describe(formula)}`);
  if (formula.length > MAX_FORMULA_LENGTH) fail(`it is longer than the limit of ${MAX_FORMULA_LENGTH} characters`);
  const text = formula.replaceAll("−", "-").replace(/[·×]/g, "*").replaceAll("π", "pi");
  checkCharacters(text);
  try {
    // The text as typed gives syntax errors their true position. Rewriting it leaves jsep's shared settings alone.
    jsep(text);
    return convert(jsep(text.replaceAll("^", "**").replace(/(?<!\w\s*)\(/g, `${GROUP}(`)), 0);
  } catch (error) {
    throw error instanceof MinmaxError
      ? error.at("formula")
      : new MinmaxError("invalid-formula", "formula", messageOf(error));
  }
}
