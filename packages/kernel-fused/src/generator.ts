// Writes the text of generated.ts from the catalogue. Only generate.mjs and the tests load this, and no bundle holds it.
import { float64 } from "@overlap-minmax/arithmetic";
import type { Operation } from "@overlap-minmax/expression";
import { OPERATIONS } from "@overlap-minmax/expression/internal";
import { bindOverlap, FUNCTIONS, type Overlap } from "@overlap-minmax/overlap";
import { FAMILIES, type Family, memberOf } from "@overlap-minmax/overlap/internal";
import { type Shape, type Step, shapeOf } from "./shape.js";

const HEADER = `// Written by ../generate.mjs from the catalogue's definitions. Do not edit it.
// biome-ignore-all format: the generator lays it out.
import { floatShed } from "@overlap-minmax/arithmetic/internal";
import { type FusedLoop, isSound, raise } from "./steps.js";

/** The loop for each shape, by the shape's key. */
export const LOOPS: Readonly<Record<string, FusedLoop>> = {`;

const SIGNS: Partial<Record<Operation, string>> = { add: "+", sub: "-", mul: "*", div: "/" };

/** A family changes its formula at −1, 0 or 1, so these and the ends of its range meet every one of its shapes. */
const PARAMETERS = [-2, -1, -0.5, 0, 0.5, 1, 2];

function membersOf(family: Family): Overlap[] {
  const [least, most] = family.range;
  return [...PARAMETERS.filter((p) => p > least && p < most), least, most].map((p) => memberOf(family, p));
}

const isConstant = (name: string): boolean => name.startsWith("c");
const hasConstantExponent = ({ op, operands }: Step): boolean => op === "pow" && isConstant(operands[1]);

/** The names of the steps that pass a test, and of those that are computed from them. */
function following(steps: readonly Step[], starts: (step: Step) => boolean): Set<string> {
  const names = new Set<string>();
  for (const [k, step] of steps.entries())
    if (starts(step) || step.operands.some((name) => names.has(name))) names.add(`t${k}`);
  return names;
}

/** `isPlain` says that no operand can be infinite or NaN. */
function codeOf(step: Step, isPlain: boolean): string {
  const { op, operands } = step;
  const [p, q, test] = operands;
  if (SIGNS[op]) return `${p} ${SIGNS[op]} ${q}`;
  if (op === "pow") return hasConstantExponent(step) ? `raise(${p}, ${q})` : `${p} ** ${q}`;
  if (op === "select") return `${test} < 0 ? ${p} : ${test} >= 0 ? ${q} : ${test}`;
  if (!isPlain || (op !== "min" && op !== "max")) return `Math.${op}(${operands.join(", ")})`;
  // Math.min branches, and the entries come in no order. Choosing by multiplication has no branch to mispredict.
  const [ifLess, otherwise] = op === "min" ? [p, q] : [q, p];
  return `+(${p} < ${q}) * ${ifLess} + (1 - +(${p} < ${q})) * ${otherwise}`;
}

/**
 * The indices are masked, and the flags are whole numbers, so that the engine tests less for each entry. The names that
 * all loops share come first, so that a minifier shortens them alike, and the repeats compress to almost nothing.
 */
function loopOf({ steps, key }: Shape): string[] {
  const onEntry = following(steps, ({ operands }) => operands.includes("a"));
  const costly = following(steps, ({ op }) => !OPERATIONS[op].total);
  const named = steps.map((step, k) => {
    const name = `t${k}`;
    return { name, code: codeOf(step, !costly.has(name)), isOnEntry: onEntry.has(name) };
  });
  // Most calls have one x throughout, so costly steps on x alone are taken again only when it changes.
  const keeps = named.some(({ name, isOnEntry }) => !isOnEntry && costly.has(name));
  const kept = named.filter(({ isOnEntry }) => keeps && !isOnEntry);
  const constants = steps.flatMap((step) =>
    step.operands.flatMap((name, side) => {
      const list = side === 1 && hasConstantExponent(step) ? "powers" : "constants";
      return isConstant(name) ? `const ${name} = given.${list}[${name.slice(1)}];` : [];
    }),
  );
  const renewal = ["last = x;", ...kept.map(({ name, code }) => `${name} = ${code};`)];
  const each = [
    "a = entries[(start + k) | 0];",
    "x = values[k & -stride];",
    ...(keeps ? ["if (x !== last) {", ...indented(renewal), "}"] : []),
    ...named.filter((one) => !kept.includes(one)).map(({ name, code }) => `const ${name} = ${code};`),
    `term = t${steps.length - 1};`,
    "if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);",
    "if (adds) {",
    ...indented(["shed += floatShed(total, term);", "total += term;"]),
    "} else out[k] = term;",
  ];
  const body = [
    "const checks = +given.checks;",
    "const adds = +(pair >= 0);",
    "let total = adds ? out[pair] : 0;",
    "let shed = adds ? out[pair + 1] : 0;",
    ...["k", "a", "x", "term"].map((name) => `let ${name} = 0;`),
    ...constants,
    ...(keeps ? ["let last = -1;", ...kept.map(({ name }) => `let ${name} = 0;`)] : []),
    "for (; k < count; k++) {",
    ...indented(each),
    "}",
    "if (!adds) return;",
    "out[pair] = total;",
    "out[pair + 1] = shed;",
  ];
  return [`"${key}": (given, entries, start, count, values, stride, out, pair) => {`, ...indented(body), "},"];
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Each shape has a loop of its own, since an engine inlines nothing into a loop that serves many functions. */
export function generatedSource(): string {
  const loops = new Map<string, string[]>();
  for (const overlap of [...FUNCTIONS, ...FAMILIES.flatMap(membersOf)]) {
    const { expression } = bindOverlap(overlap, float64);
    const shape = expression && shapeOf(expression);
    if (shape && !loops.has(shape.key)) loops.set(shape.key, [`// The shape of ${overlap.name}.`, ...loopOf(shape)]);
  }
  return [HEADER, ...indented([...loops.values()].flat()), "};", ""].join("\n");
}
