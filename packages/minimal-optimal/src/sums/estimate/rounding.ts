import type { Vector } from "@overlap-minmax/arithmetic";
import { blockEvaluator, type Expression, evaluator, lower } from "@overlap-minmax/expression";
import { type Condition, conditionOf, remembered, roundingOf, runBlocks } from "@overlap-minmax/expression/internal";
import type { Model } from "@overlap-minmax/problem";

/** Besides its terms, a row rounds in its demand, in its compensated sum, and in the division by the scale. */
const ROW_ROUNDOFFS = 3;

/** A function with no graph is taken to be as accurate as the tie rule assumes: 8 roundoffs of its value. */
const ASSUMED_ROUNDOFFS = 8;

const roundingBlocks = /* @__PURE__ */ remembered((expression) => blockEvaluator(lower(roundingOf(expression))));

/** How far rounding alone can move the residual of a row that is at or near its demand, at a point x. */
export class RowRounding<T> {
  /** Set if the graph bounds the relative error of every term, so that no row needs a visit. */
  readonly condition?: Condition;
  private readonly share: T;
  private pointwise?: (a: T, x: T) => T;

  constructor(
    private readonly model: Model<T>,
    private readonly x: Vector<T>,
  ) {
    const { backend, overlap } = model;
    this.condition = overlap.expression && conditionOf(overlap.expression);
    const ofTerms = overlap.expression ? (this.condition?.roundoffs ?? 0) : ASSUMED_ROUNDOFFS;
    this.share = backend.mul(backend.roundoff, backend.from(ofTerms + ROW_ROUNDOFFS));
  }

  of(i: number): T {
    const { backend: ar, b, overlap } = this.model;
    const own = ar.mul(this.share, b[i]);
    if (this.condition || !overlap.expression) return own;
    const error = ar.add(own, ar.mul(ar.roundoff, this.roundoffsOf(i, overlap.expression)));
    // At the foot of a root the slope is infinite, and no digit of the term can be vouched for.
    return ar.is(error) ? error : ar.add(ar.one, b[i]);
  }

  /** The roundoffs of row i's terms: in blocks on float64, and one at a time elsewhere or where a block gives NaN. */
  private roundoffsOf(i: number, expression: Expression): T {
    const { model, x } = this;
    const { backend: ar } = model;
    const [entries, values]: T[][] = [[], []];
    model.forRow(i, (j, a) => {
      // O(a, 0) = 0 comes out exactly, or is the solver's own rule.
      if (ar.compare(x[j], ar.zero) === 0) return;
      entries.push(a);
      values.push(x[j]);
    });
    this.pointwise ??= evaluator(roundingOf(expression), ar);
    const { pointwise } = this;
    let sum = ar.zero;
    const add = (k: number, roundoffs = Number.NaN): void => {
      sum = ar.add(sum, Number.isNaN(roundoffs) ? pointwise(entries[k], values[k]) : (roundoffs as T));
    };
    if (model.isFloat64())
      runBlocks(roundingBlocks(expression), entries as number[], values as number[], entries.length, add);
    else for (const k of entries.keys()) add(k);
    return sum;
  }
}
