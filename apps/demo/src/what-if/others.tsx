import * as Plot from "@observablehq/plot";
import { variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Solved } from "../answer/outcome.js";
import { Choice, Status } from "../widgets/controls.js";
import { ACCENT, Figure } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { short } from "../widgets/text.js";
import { useJob } from "../worker/use-job.js";

export function TradeOff({ draft, problem, result }: Solved): JSX.Element {
  const free = [...result.x.keys()].filter((j) => !result.binding.includes(j));
  const [picked, pick] = useState([-1, -1]);
  const j = free.includes(picked[0]) ? picked[0] : free[0];
  const others = free.filter((other) => other !== j);
  const k = others.includes(picked[1]) ? picked[1] : others[others.length - 1];
  const job = useJob("tradeOff", free.length > 1 ? { draft, j, k } : undefined, [draft, j, k]);
  if (free.length < 2) return <p>It takes two variables that are not binding to trade.</p>;
  const named = (list: number[]): [number, string][] => list.map((index) => [index, variableName(problem, index)]);
  const [across, up] = [variableName(problem, j), variableName(problem, k)];
  const readings = (job.value ?? []).map(({ x, y }) => ({
    x,
    y,
    text: `With ${across} at ${short(x)}, ${up} needs ${short(y)}`,
  }));
  const marks = [Plot.line(readings, { x: "x", y: "y", stroke: ACCENT, strokeWidth: 2 })];
  return (
    <>
      <div class="row">
        <Choice label="Across" value={j} options={named(free)} onChange={(value) => pick([value, k])} />
        <Choice label="Up" value={k} options={named(others)} onChange={(value) => pick([j, value])} />
      </div>
      <Figure
        name="trade-off"
        columns={[across, up]}
        options={() => ({ x: { label: across }, y: { label: `least ${up}` }, marks })}
        readings={readings}
      />
      <Status job={job} />
    </>
  );
}

export function Alternatives({ draft, problem }: Solved): JSX.Element {
  const job = useJob("alternatives", draft, [draft]);
  if (!job.value) return <Status job={job} />;
  return (
    <>
      <Table
        savable
        label="Solutions"
        head={["solution", problem.cost ? "total cost" : "total", ...(problem.variables ?? []), "lowered first"]}
        rows={job.value.rows.map(({ name, x, total, order }) => [
          name,
          total,
          ...x,
          order.map((j) => variableName(problem, j)).join(", "),
        ])}
      />
      <p class="note">
        {job.value.complete ? "No order reaches any other solution." : "Other orders may reach more solutions."}
      </p>
    </>
  );
}

export function Backends({ draft }: Solved): JSX.Element {
  const job = useJob("backends", draft, [draft]);
  if (!job.value) return <Status job={job} />;
  const rows = job.value.map(({ backend, ms, error, answer }) => [
    backend,
    ms.toFixed(1),
    error === 0 ? "0" : (error?.toExponential(1) ?? "unknown"),
    answer,
  ]);
  return <Table label="Backends" head={["backend", "ms, one run", "error against exact", "y*"]} rows={rows} />;
}
