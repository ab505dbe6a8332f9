import { balanceChart } from "@overlap-minmax/charts";
import { shortNumber } from "@overlap-minmax/charts/internal";
import { constraintName, type Problem, type Step, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { parse } from "../document/draft.js";
import { Card, Status } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
import { Figure } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { inWords } from "../widgets/text.js";
import { useJob } from "../worker/use-job.js";
import type { Solved } from "./outcome.js";

const WITHOUT_STEPS = {
  leximax:
    "The fairest solution lowers all variables together. When a constraint has nothing left to spare, it holds those that it needs, and the rest go on down. So the second largest value is as small as it can be, then the third, and so on.",
  "least-cost":
    "The cheapest solution is searched for among all that stay within y*, by weighing each variable's cost against what it gives the constraints. It is not built one variable at a time, so it has no steps to show.",
};

function Stepper({ problem, steps }: { problem: Problem; steps: readonly Step[] }): JSX.Element {
  const [wanted, setPlace] = useState(0);
  const place = Math.min(wanted, steps.length - 1);
  const step = steps[place];
  if (!step) return <p>Every variable is binding, so none can drop.</p>;
  const rows = step.rows.map((row) => [
    constraintName(problem, row.constraint),
    ...[row.needed, row.least, row.slack].map((value) => Math.max(0, Number(value))),
  ]);
  return (
    <>
      <p class="note">Each variable that is not binding is lowered in turn, as far as the constraints allow.</p>
      <div class="row">
        <button type="button" disabled={place === 0} onClick={() => setPlace(place - 1)}>
          Previous step
        </button>
        <button type="button" disabled={place === steps.length - 1} onClick={() => setPlace(place + 1)}>
          Next step
        </button>
      </div>
      <p role="status">
        Step {place + 1} of {steps.length}: <b>{variableName(problem, step.variable)}</b> goes from{" "}
        {shortNumber(step.from)} to <b>{shortNumber(step.to)}</b>, stopped by{" "}
        {step.stoppedBy === null ? "its lower bound" : constraintName(problem, step.stoppedBy)}.
      </p>
      <Table label="Step" head={["constraint", "still needs", "least x for that", "left to spare"]} rows={rows} />
    </>
  );
}

/** Where y* comes from, and how the other variables came down. */
export function Why({ draft, problem, result }: Solved): JSX.Element {
  const job = useJob("explain", draft, [draft]);
  const explained = job.from ? parse(job.from).problem : problem;
  return (
    <div class="cards">
      <Card part title="Where y* comes from">
        <p class="note">
          Each line is what a receiver has to spare, as all senders rise to one level. The dashed line is y*, where the
          last of them reaches its demand
          {result.critical.length > 0 && (
            <>
              : <b>{inWords(result.critical, (i) => constraintName(problem, i))}</b>, drawn thick
            </>
          )}
          .
        </p>
        <Dated job={job}>{job.value && <Figure chart={balanceChart(explained, job.value.balances, result)} />}</Dated>
      </Card>
      <Card part title="How the rest came down">
        {draft.select !== "order" ? (
          <p>{WITHOUT_STEPS[draft.select]}</p>
        ) : (
          job.value &&
          job.from?.select === "order" && (
            <Dated job={job}>
              <Stepper problem={explained} steps={job.value.steps.filter((step) => !step.binding)} />
            </Dated>
          )
        )}
        <Status job={job} />
      </Card>
    </div>
  );
}
