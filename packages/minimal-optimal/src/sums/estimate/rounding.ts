import type { Vector } from "@overlap-minmax/arithmetic";
import { blockEvaluator, evaluator, lower } from "@overlap-minmax/expression";
import { type Condition, conditionOf, remembered, roundingOf } from "@overlap-minmax/expression/internal";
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
    const { x } = this;
    const { backend: ar, b, overlap } = this.model;
    const own = ar.mul(this.share, b[i]);
    if (this.condition || !overlap.expression) return own;
    const [entries, values]: T[][] = [[], []];
    this.model.forRow(i, (j, a) => {
      // O(a, 0) = 0 comes out exactly, or is the solver's own rule.
      if (ar.compare(x[j], ar.zero) === 0) return;
      entries.push(a);
      values.push(x[j]);
    });
    const error = ar.add(own, ar.mul(ar.roundoff, this.roundoffsOf(entries, values)));
    // At the foot of a root the slope is infinite, and no digit of the term can be vouched for.
    return ar.is(error) ? error : ar.add(ar.one, b[i]);
  }

  private roundoffsOf(a: readonly T[], x: readonly T[]): T {
    const { model } = this;
    const { backend: ar, overlap } = model;
    const { expression } = overlap;
    if (!expression) return ar.zero;
    const one = (k: number): T => {
      this.pointwise ??= evaluator(roundingOf(expression), ar);
      return this.pointwise(a[k], x[k]);
    };
    if (!model.isFloat64()) return a.reduce((sum, _, k) => ar.add(sum, one(k)), ar.zero);
    const blocks = roundingBlocks(expression);
    let sum = 0;
    for (let first = 0; first < a.length; first += blocks.result.length) {
      const size = Math.min(blocks.result.length, a.length - first);
      for (let k = 0; k < size; k++) {
        blocks.a[k] = a[first + k] as number;
        blocks.x[k] = x[first + k] as number;
      }
      blocks.run(size);
      for (let k = 0; k < size; k++)
        sum += Number.isNaN(blocks.result[k]) ? (one(first + k) as number) : blocks.result[k];
    }
    return sum as T;
  }
}
