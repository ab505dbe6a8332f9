// Closed forms, evaluated with no code of the exact backend.
import { Decimal } from "decimal.js";
import { expect } from "vitest";

const Wide = Decimal.clone({ precision: 200 });

/** The value of `P`, `P/R` or `(P + Q*sqrt(D))/R`. */
function evaluateSurd(form) {
  const root = /^\((-?\d+) ([+-]) (\d+)\*sqrt\((\d+)\)\)\/(\d+)$/.exec(form);
  if (root)
    return new Wide(root[4])
      .sqrt()
      .times(root[2] + root[3])
      .plus(root[1])
      .div(root[5])
      .toString();
  expect(form).toMatch(/^\d+(\/\d+)?$/);
  const [top, bottom = "1"] = form.split("/");
  return new Wide(top).div(bottom).toString();
}

/** The value of a form in named roots, as a computer algebra system would read it. */
function evaluate(form, roots) {
  expect(form).toMatch(/^[-+*/^() \dt]+$/);
  const factor = (text) => {
    const [base, power = 1] = text.split("^");
    return new Wide(roots[base] ?? base).pow(power);
  };
  const polynomial = (text) =>
    text
      .replace(/^\(|\)$/g, "")
      .replaceAll(/- ?/g, "+ -1*")
      .split("+")
      .filter((term) => term !== "")
      .map((term) =>
        term
          .trim()
          .split("*")
          .map(factor)
          .reduce((p, q) => p.times(q)),
      )
      .reduce((p, q) => p.plus(q));
  const [top, bottom = "1"] = form.split("/");
  return polynomial(top).div(polynomial(bottom));
}

/** Each root by plain bisection between its two fractions. */
function rootsOf({ root, roots = [] }) {
  const values = {};
  for (const { name, coefficients, low, high } of [{ name: "t", ...root }, ...roots]) {
    const terms = coefficients.map((term) => evaluate(term, values));
    const sign = (t) => Wide.sign(terms.reduceRight((sum, term) => sum.times(t).plus(term)));
    const ends = [low, high].map((end) => evaluate(end, {}));
    const left = sign(ends[0]);
    expect(left * sign(ends[1])).toBe(-1);
    for (let k = 0; k < 330; k++) {
      const middle = ends[0].plus(ends[1]).div(2);
      ends[sign(middle) === left ? 0 : 1] = middle;
    }
    values[name] = ends[0];
  }
  return values;
}

/** The values of some forms of an exact result: by default, y* and x. */
export function valuesOfForms(exact, forms = [exact.objective, ...exact.x]) {
  if (!exact.root) return forms.map(evaluateSurd);
  const roots = rootsOf(exact);
  return forms.map((form) => evaluate(form, roots));
}
