import { shortNumber } from "@overlap-minmax/charts/internal";
import { constraintName, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { Fold } from "../widgets/controls.js";
import { Table } from "../widgets/table.js";
import { inWords } from "../widgets/text.js";
import { ExactValue } from "./exact-value.js";
import { failing, WorstLosses } from "./losses.js";
import type { Solved } from "./outcome.js";
import { Solution } from "./solution.js";

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

function Cost({ result: { cost, gap = 0, sooner, failure } }: Solved): JSX.Element | null {
  if (cost === undefined) return null;
  return (
    <p>
      <b>Cost {shortNumber(cost)}</b>
      {gap > 1e-6 ? `, within ${percent(gap)} of the least` : ", the least there is"}.
      {failure && ` The search ended early, since HiGHS failed: ${failure}`}
      {sooner &&
        ` The search ran out of time. It was within ${percent(sooner.gap)} after ${Number(sooner.seconds.toPrecision(2))} s.`}
    </p>
  );
}

function Prices({ problem, result }: Solved): JSX.Element | null {
  const priced = (result.prices ?? []).flatMap((price, i) => (price > 0 ? [[constraintName(problem, i), price]] : []));
  if (priced.length === 0) return null;
  return (
    <Fold title="Prices" isOpen>
      <p class="note">A price is what one more unit of a demand adds to the cost, at this level.</p>
      <Table label="Prices" head={["constraint", "price"]} rows={priced} sort={{ column: 1, way: -1 }} />
    </Fold>
  );
}

function ScaleWarning({ problem, result: { scale, scaleCancels, overlap, x } }: Solved): JSX.Element | null {
  if (scale === undefined) return null;
  const atScale = [...x.keys()].filter((j) => Number(x[j]) === scale);
  if (scaleCancels ? atScale.length === 0 : scale === 1) return null;
  const names = inWords(atScale, (j) => variableName(problem, j));
  return (
    <p class="warning">
      {scaleCancels
        ? `The scale, ${shortNumber(scale)}, is the most that a variable may be, and ${names} ${atScale.length > 1 ? "have" : "has"} reached it.`
        : `Under ${overlap} the scale, ${shortNumber(scale)}, shapes this answer: another scale can give another y*. Set it to the size of a full link, or choose min, which does not depend on it.`}
    </p>
  );
}

export function Optimum(solved: Solved): JSX.Element {
  const { problem, result } = solved;
  const { objective, x, uniform, exact, critical } = result;
  const total = (values: typeof x): string =>
    shortNumber(values.reduce<number>((sum, value) => sum + Number(value), 0));
  const cause = critical.length > 0 ? inWords(critical, (i) => constraintName(problem, i)) : undefined;
  return (
    <>
      <div role="status">
        <p class="headline">y* = {shortNumber(objective)}</p>
        <p class="sentence">
          This is the least peak: every demand can be met with no sender{problem.weights && "'s weighted rate"} above it
          {result.faults !== undefined && `, even after the loss of any ${failing(problem, result)}`}.{" "}
          {cause && Number(objective) > 0 ? (
            <>
              <b>{cause}</b> {critical.length > 1 ? "have" : "has"} nothing to spare.
            </>
          ) : (
            "The bounds allow no less."
          )}
        </p>
      </div>
      {exact && <ExactValue exact={exact} />}
      <Cost {...solved} />
      <ScaleWarning {...solved} />
      <Solution problem={problem} point={result} label="Solution" />
      <WorstLosses {...solved} />
      <Prices {...solved} />
      <Fold title="What the marks mean">
        <p class="note">
          A <span class="mark">critical</span> constraint is a demand that is only just met at y*. A{" "}
          <span class="mark">binding</span> variable is a sender that is at its highest in every optimal solution.
        </p>
        <p class="note">
          In the uniform solution, all send as much as y* allows, which totals {total(uniform)}. Here none can drop on
          its own, and the total is {total(x)}. Many such solutions can share one y*, and “Selection” picks among them.
        </p>
      </Fold>
    </>
  );
}
