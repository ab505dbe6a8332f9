// The closed forms of an exact result, as a report gives them.
import type { RootForm, Roots } from "@overlap-minmax/arithmetic";
import { namedRoots } from "@overlap-minmax/arithmetic/internal";
import { type Optimal, type Problem, variableName } from "@overlap-minmax/problem";
import { type Block, type Cell, LONGEST_EXPRESSION } from "./document.js";

/** A closed form longer than this is not repeated for each variable that has it. */
const SHORT_FORM = 12;

/** About half a page. */
const LONGEST_EQUATION = 2000;

const MOST_FORMS = 100;

/** The equation that a root solves, from its highest power down: `3*t^3 - t + 2 = 0`. */
function equationOf(coefficients: readonly string[], name: string): string {
  const terms = coefficients.map((coefficient, k) => {
    if (coefficient === "0") return "";
    const [, minus, size] = /^(-?)(\S+)$/.exec(coefficient) ?? ["", "", `(${coefficient})`];
    const factors = [...(size === "1" && k > 0 ? [] : [size]), ...(k === 0 ? [] : [k === 1 ? name : `${name}^${k}`])];
    return ` ${minus || "+"} ${factors.join("*")}`;
  });
  return `${terms.reverse().join("").replace(/^ \+ /, "").replace(/^ - /, "-")} = 0`;
}

/** The roots that an exact result is written in, each with its name and the equation that it solves. */
export function rootEquations(roots: Roots): (RootForm & { readonly name: string; readonly equation: string })[] {
  return namedRoots(roots).map((root) => ({ ...root, equation: equationOf(root.coefficients, root.name) }));
}

/** What t, and any later root, stands for. */
export function rootDefinitions(roots: Roots): Block[] {
  return rootEquations(roots).map(({ equation, ...one }): Block => {
    const start = [
      "  ",
      { form: one.name },
      " is the one root between ",
      { form: one.low },
      " and ",
      { form: one.high },
    ];
    return equation.length > LONGEST_EQUATION
      ? [...start, ` of a polynomial of degree ${one.coefficients.length - 1}, too long to print; --json has it.`]
      : [...start, " of ", { form: equation }];
  });
}

/** Says where the forms are that a report leaves out. */
export function longFormsNote({ root }: Roots, forms: readonly string[]): Block[] {
  return root && forms.some((form) => form.length > LONGEST_EXPRESSION)
    ? [["The long forms are left out; --json has them all."]]
    : [];
}

export function closedForms(problem: Problem, { exact, level }: Optimal): Block[] {
  if (!exact) return [];
  const top = level === undefined ? "y*" : "largest";
  const shown = (form: string): Cell =>
    form === exact.objective && form.length > SHORT_FORM ? top : { form, roots: exact };
  const forms = exact.x.slice(0, MOST_FORMS);
  return [
    ["Closed forms:"],
    [`  ${top} = `, { form: exact.objective, roots: exact }],
    ...rootDefinitions(exact),
    ...forms.map((form, j): Block => [`  ${variableName(problem, j)} = `, shown(form)]),
    ...(exact.x.length > MOST_FORMS
      ? [["  ...; --json has them all"]]
      : longFormsNote(exact, [exact.objective, ...forms])),
  ];
}
