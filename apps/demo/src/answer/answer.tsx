import {
  constraintName,
  type Infeasible,
  type Problem,
  type Result,
  type Selection,
  variableName,
} from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { MOST_GRID, parse } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { Card, Choice, Status } from "../widgets/controls.js";
import { Downloads } from "../widgets/downloads.js";
import { Table } from "../widgets/table.js";
import { inWords, short } from "../widgets/text.js";
import type { Job } from "../worker/use-job.js";
import { ExactValue } from "./exact-value.js";
import { isSolved, type Outcome, type Solved } from "./outcome.js";
import { Solution } from "./solution.js";

const SELECTIONS: readonly (readonly [Selection, string])[] = [
  ["order", "lower the variables in order"],
  ["leximax", "the fairest: most even values"],
  ["least-cost", "the cheapest: least total cost"],
];

function Shortfalls({ problem, result }: { problem: Problem; result: Infeasible }): JSX.Element {
  const { violated, bestEffort } = result;
  const names = inWords(
    violated.map((row) => row.constraint),
    (i) => constraintName(problem, i),
  );
  const rows = violated.map((row) => [
    constraintName(problem, row.constraint),
    ...[row.required, row.reachable, row.shortfall].map(Number),
  ]);
  return (
    <>
      <div role="status">
        <p class="headline fault">Infeasible</p>
        <p class="sentence">
          Even with every variable at its upper bound, <b>{names}</b> {violated.length > 1 ? "fall" : "falls"} short
          {result.faults !== undefined &&
            ` after the worst loss of ${result.faults === 1 ? "one variable" : `${result.faults} variables`}`}
          .
        </p>
      </div>
      <Table
        label="Shortfalls"
        head={["constraint", "demand", "reached", "short by"]}
        rows={rows}
        sort={{ column: 3, way: -1 }}
      />
      {violated.some((row) => row.likelyRounding) && (
        <p class="warning">A shortfall in the last digits is likely rounding in the data. Round that demand down.</p>
      )}
      {bestEffort && (
        <>
          <h3>Best effort</h3>
          <p>With each demand cut to what its row can reach, the largest value is {short(bestEffort.objective)}.</p>
          <Solution problem={problem} point={bestEffort} label="Best effort" />
        </>
      )}
    </>
  );
}

function Optimum({ problem, result }: Solved): JSX.Element {
  const { objective, x, uniform, exact, critical, cost, gap = 0 } = result;
  const total = (values: typeof x): string => short(values.reduce<number>((sum, value) => sum + Number(value), 0));
  const priced = (result.prices ?? []).flatMap((price, i) => (price > 0 ? [[constraintName(problem, i), price]] : []));
  const atScale = [...x.keys()].filter((j) => Number(x[j]) === result.scale);
  const cause = critical.length > 0 ? inWords(critical, (i) => constraintName(problem, i)) : undefined;
  return (
    <>
      <div role="status">
        <p class="headline">y* = {short(objective)}</p>
        <p class="sentence">
          Every demand can be met with no {problem.weights && "weighted "}variable above {short(objective)}
          {cause && Number(objective) > 0 ? (
            <>
              , and <b>{cause}</b> {critical.length > 1 ? "have" : "has"} nothing to spare there.
            </>
          ) : (
            "; the bounds allow no less."
          )}
        </p>
      </div>
      {exact && <ExactValue exact={exact} />}
      {result.faults !== undefined && (
        <p>
          That holds after the loss of {result.faults === 1 ? "any one variable" : `any ${result.faults} variables`}.
        </p>
      )}
      {result.scale !== undefined && Number(result.scale) !== 1 && !result.scaleCancels && (
        <p class="warning">
          Under {result.overlap} the scale, {short(result.scale)}, shapes this answer: another scale can give another
          y*. Set it to the size of a full link, or choose min, which does not depend on it.
        </p>
      )}
      {result.scaleCancels && atScale.length > 0 && (
        <p class="warning">
          The scale, {short(Number(result.scale))}, is the most that a variable may be, and{" "}
          {inWords(atScale, (j) => variableName(problem, j))} {atScale.length > 1 ? "have" : "has"} reached it.
        </p>
      )}
      <Solution problem={problem} point={result} label="Solution" />
      <p class="note">
        No variable here can drop on its own. A <span class="mark critical">critical</span> constraint is met exactly at
        y*. A <span class="mark binding">binding</span> variable is at its highest in every optimal solution. The values
        total {total(x)}, against {total(uniform)} for the uniform solution
        {x.length <= MOST_GRID.columns && ", in grey"}, where all are as high as y* allows.
      </p>
      {cost !== undefined && (
        <p>
          Cost {short(cost)}
          {gap > 1e-6 ? `, within ${(100 * gap).toPrecision(2)}% of the least` : ", the least there is"}.
        </p>
      )}
      {priced.length > 0 && (
        <>
          <p class="note">A price is what one more unit of a demand adds to the cost, at this level.</p>
          <Table label="Prices" head={["constraint", "price"]} rows={priced} sort={{ column: 1, way: -1 }} />
        </>
      )}
    </>
  );
}

function Doubt({
  outcome: { problem, result, draft },
  update,
}: { outcome: Outcome } & Pick<Editing, "update">): JSX.Element | null {
  const uncertain = (result.status === "optimal" ? result : result.bestEffort)?.uncertain ?? [];
  if (uncertain.length === 0) return null;
  return (
    <p class="warning">
      Rounding leaves {inWords(uncertain, (j) => variableName(problem, j))} uncertain: the digits shown may be wrong.{" "}
      {draft.backend !== "adaptive" && draft.select !== "least-cost" && (
        <button type="button" class="small" onClick={() => update({ backend: "adaptive" })}>
          Settle with more digits
        </button>
      )}
    </p>
  );
}

interface Props extends Editing {
  readonly outcome?: Outcome;
  readonly hasFaults: boolean;
  readonly job: Job<Result>;
}

export function Answer({ draft, update, outcome, hasFaults, job }: Props): JSX.Element {
  const isStale = outcome?.draft !== draft;
  const figures = useMemo(
    () =>
      outcome &&
      (isSolved(outcome) ? (
        <Optimum {...outcome} />
      ) : (
        <Shortfalls problem={outcome.problem} result={outcome.result as Infeasible} />
      )),
    [outcome],
  );
  return (
    <Card title="Answer">
      {hasFaults && <p class="warning">Mend what is marked to see the answer.{outcome && " This one is outdated."}</p>}
      <Status job={job} />
      {parse(draft)
        .doubts.slice(0, 3)
        .map((doubt) => (
          <p key={doubt} class="warning">
            {doubt}
          </p>
        ))}
      {outcome && (
        <div class={isStale ? "stale" : undefined} aria-busy={job.busy === true}>
          <Doubt outcome={outcome} update={update} />
          {figures}
        </div>
      )}
      <div class="row">
        <Choice label="Selection" value={draft.select} options={SELECTIONS} onChange={(select) => update({ select })} />
        <span class="note count">Many solutions can share one y*.</span>
      </div>
      {outcome && <Downloads draft={outcome.draft} names={["result.json", "result.csv", "report.tex"]} />}
    </Card>
  );
}
