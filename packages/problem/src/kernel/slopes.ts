// A term with a visible slope holds its variable, once its row has no slack. Any other term needs a closer look.
import { floatTieMargin } from "@overlap-minmax/arithmetic";
import { type Blocks, blockEvaluator, type Expression, lower } from "@overlap-minmax/expression";
import { derivativeOf, remembered } from "@overlap-minmax/expression/internal";

/** The square root of float64's roundoff. What is left of a slope that cancels lies far below it. */
export const VISIBLE_SLOPE = 2 ** -26;

const slopeBlocks = /* @__PURE__ */ remembered((expression): Blocks => blockEvaluator(lower(derivativeOf(expression))));

/** Tells `rises` the place of each term that visibly rises just below its x. */
export function findVisibleRises(
  expression: Expression,
  noise: number,
  { a, x }: { a: Float64Array; x: Float64Array },
  count: number,
  rises: (k: number) => void,
): void {
  const blocks = slopeBlocks(expression);
  for (let first = 0; first < count; first += blocks.result.length) {
    const size = Math.min(blocks.result.length, count - first);
    for (let k = 0; k < size; k++) {
      blocks.a[k] = a[first + k];
      blocks.x[k] = x[first + k] - noise * floatTieMargin(x[first + k]);
    }
    blocks.run(size);
    for (let k = 0; k < size; k++) if (blocks.result[k] > VISIBLE_SLOPE && blocks.a[k] > 0) rises(first + k);
  }
}
