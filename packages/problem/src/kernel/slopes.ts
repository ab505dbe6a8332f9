// A term with a visible slope holds its variable, once its row has no slack. Any other term needs a closer look.
import { floatTieMargin } from "@overlap-minmax/arithmetic";
import { type Blocks, blockEvaluator, type Expression, lower } from "@overlap-minmax/expression";
import { derivativeOf, remembered, runBlocks } from "@overlap-minmax/expression/internal";

/** The square root of float64's roundoff. What is left of a slope that cancels lies far below it. */
export const VISIBLE_SLOPE = 2 ** -26;

const slopeBlocks = /* @__PURE__ */ remembered((expression): Blocks => blockEvaluator(lower(derivativeOf(expression))));

/** Tells `rises` the place of each term that visibly rises just below its x. It leaves `x` at those lower values. */
export function findVisibleRises(
  expression: Expression,
  noise: number,
  { a, x }: { a: Float64Array; x: Float64Array },
  count: number,
  rises: (k: number) => void,
): void {
  for (let k = 0; k < count; k++) x[k] -= noise * floatTieMargin(x[k]);
  runBlocks(slopeBlocks(expression), a, x, count, (k, slope) => {
    if (slope > VISIBLE_SLOPE && a[k] > 0) rises(k);
  });
}
