import * as Plot from "@observablehq/plot";
import { constraintName, type Optimal, type Problem, type Step, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Draft } from "./draft.js";
import { useJob } from "./use-job.js";
import { ACCENT, Card, Figure, MUTED, Status, short, Table } from "./widgets.js";

export interface Solved {
  readonly draft: Draft;
  readonly problem: Problem;
  readonly result: Optimal;
}

function Stepper({ problem, steps }: { problem: Problem; steps: readonly Step[] }): JSX.Element {
  const [wanted, setPlace] = useState(0);
  const place = Math.min(wanted, steps.length - 1);
  const step = steps[place];
  if (!step) return <p>Every variable is binding, so none can drop.</p>;
  const rows = step.rows.map((row) => [
    constraintName(problem, row.constraint),
    ...[row.needed, row.least, row.slack].map(short),
  ]);
  return (
    <>
      <p class="row">
        <button type="button" disabled={place === 0} onClick={() => setPlace(place - 1)}>
          Previous step
        </button>
        <button type="button" disabled={place === steps.length - 1} onClick={() => setPlace(place + 1)}>
          Next step
        </button>
      </p>
      <p role="status">
        Step {place + 1} of {steps.length}: <b>{variableName(problem, step.variable)}</b> goes from {short(step.from)}{" "}
        to <b>{short(step.to)}</b>, stopped by{" "}
        {step.stoppedBy === null ? "its lower bound" : constraintName(problem, step.stoppedBy)}.
      </p>
      <Table label="Step" head={["constraint", "still needed", "least value", "slack left"]} rows={rows} />
    </>
  );
}

/** The stages of the method: where y* comes from, the iteration, and where it ends. */
export function Method({ draft, problem, result }: Solved): JSX.Element {
  const job = useJob("explain", draft, [draft]);
  const balances = job.value?.balances ?? [];
  const critical = balances.filter(({ row }) => result.critical.includes(row));
  const line = { x: "y", y: "balance", z: "row" };
  const label = ({ row }: { row: number }): string => constraintName(problem, row);
  const levels = [
    Plot.ruleY([0]),
    Plot.ruleX([Number(result.objective)], { strokeDasharray: "4 3" }),
    Plot.text([Number(result.objective)], { x: (y) => y, text: () => "y*", frameAnchor: "top", dx: 12 }),
    Plot.line(balances, { ...line, stroke: MUTED }),
    Plot.line(critical, { ...line, stroke: ACCENT, strokeWidth: 3 }),
    Plot.text(critical, Plot.selectLast({ ...line, text: label, textAnchor: "start", dx: 4 })),
  ];
  const bars = result.x.map((value, j) => ({
    name: variableName(problem, j),
    x: Number(value),
    uniform: Number(result.uniform[j]),
    binding: result.binding.includes(j),
  }));
  const solution = [
    Plot.barY(bars, { x: "name", y: "uniform", stroke: MUTED, strokeDasharray: "4 3" }),
    Plot.barY(bars, { x: "name", y: "x", fill: ACCENT }),
    Plot.dot(
      bars.filter(({ binding }) => binding),
      { x: "name", y: "x", symbol: "diamond", fill: "currentColor", dy: -10 },
    ),
  ];
  return (
    <>
      <Card title="Where y* comes from">
        <Figure
          name="rows against the level"
          options={{ marginRight: 56, y: { label: "sum − demand" }, marks: levels }}
        />
        <p class="note">
          Each line is a row with every variable at y. The last to reach zero is critical, drawn thick, and sets y*.
        </p>
      </Card>
      <Card title="The iteration, step by step">
        {job.value && <Stepper problem={problem} steps={job.value.steps.filter((step) => !step.binding)} />}
        <Status job={job} />
      </Card>
      <Card title="Against the uniform solution">
        <Figure
          name="solution"
          options={{
            grid: false,
            x: { domain: bars.map(({ name }) => name), label: null, tickRotate: bars.length > 12 ? -60 : 0 },
            y: { label: "x", grid: true, nice: true },
            marks: solution,
          }}
        />
        <p class="note">Dashed outlines are the uniform solution. A diamond marks a binding variable.</p>
      </Card>
    </>
  );
}
