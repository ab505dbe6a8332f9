import { constraintName, type Problem, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Solved } from "../answer/outcome.js";
import { entryCount, parse } from "../document/draft.js";
import { Card, Choice, Status } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
import { Downloads } from "../widgets/downloads.js";
import { Figure } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import type { FlowMap } from "../worker/flow-map.js";
import { useJob } from "../worker/use-job.js";
import { clearerShading, flowChart, SHADINGS, type Shading } from "./flow-chart.js";

/** With more entries, the flows wait to be asked for. */
const MOST_AT_ONCE = 50_000;

function HeatMap({ problem, map }: { problem: Problem; map: FlowMap }): JSX.Element {
  const [chosen, choose] = useState<Shading>();
  const shading = chosen ?? clearerShading(map.cells);
  const senders = map.variables.map((j) => variableName(problem, j));
  const receivers = map.constraints.map((i) => constraintName(problem, i));
  const isCut = senders.length < map.totals.length || receivers.length < problem.b.length;
  return (
    <>
      <div class="meaning">
        <p class="note">Columns are senders, and rows are receivers.{isCut && " Only the busiest are drawn."}</p>
        <Choice
          label="Shade by"
          value={shading}
          options={(["flow", "load"] as const).map((key) => [key, SHADINGS[key].title])}
          onChange={(key: Shading) => choose(key)}
        />
      </div>
      {map.cells.length > 0 ? (
        <Figure chart={flowChart(receivers, senders, map.cells, shading)} />
      ) : (
        <p>Nothing flows.</p>
      )}
    </>
  );
}

/** Who gives what to whom. */
export function Flows({ draft, result }: Solved): JSX.Element {
  const [askedFor, ask] = useState<unknown>();
  const isWanted = !draft.large || entryCount(draft.large) <= MOST_AT_ONCE || askedFor === draft.large;
  const job = useJob("flowMap", isWanted ? { draft, x: result.x } : undefined, [result]);
  const views = useMemo(() => {
    if (!job.value || !job.from) return undefined;
    const [{ problem }, { x }] = [parse(job.from.draft), job.from];
    const rows = job.value.totals.map((total, j) => [variableName(problem, j), Number(x[j]), total]);
    return [
      <HeatMap key="map" problem={problem} map={job.value} />,
      <Table
        key="totals"
        label="Totals"
        head={["variable", "x", "total flow"]}
        rows={rows}
        sort={{ column: 2, way: -1 }}
      />,
    ];
  }, [job.value]);
  return (
    <div class={draft.large ? "cards flows tall" : "cards flows"}>
      <Card part title="Who gives what to whom">
        {isWanted ? (
          <Dated job={job}>{views?.[0]}</Dated>
        ) : (
          <button type="button" onClick={() => ask(draft.large)}>
            Show the flows
          </button>
        )}
        <Status job={job} />
      </Card>
      <Card part title="What each variable gives in all">
        <p class="note">
          A sender gives its rate x to each receiver. Its total flow is what it gives if all draw on it at once.
        </p>
        {isWanted && <Dated job={job}>{views?.[1]}</Dated>}
        <Downloads draft={draft} names={["flows.csv"]} />
      </Card>
    </div>
  );
}
