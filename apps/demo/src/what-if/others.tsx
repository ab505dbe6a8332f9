import { backendsChart, tradeOffChart } from "@overlap-minmax/charts";
import { variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ExactValue } from "../answer/exact-value.js";
import type { Solved } from "../answer/outcome.js";
import { Choice, Status } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
import { Figure } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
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
  return (
    <>
      <div class="row">
        <Choice label="Across" value={j} options={named(free)} onChange={(value) => pick([value, k])} />
        <Choice label="Up" value={k} options={named(others)} onChange={(value) => pick([j, value])} />
      </div>
      <Dated job={job}>
        <Figure chart={tradeOffChart(across, up, job.value ?? [])} />
      </Dated>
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
        {job.value.complete
          ? "The list has the solution of every order. Other minimal solutions, which no order reaches, may lie between."
          : "The list is cut short: other orders may reach more solutions, and still others may lie between."}
      </p>
    </>
  );
}

export function Backends({ draft }: Solved): JSX.Element {
  const job = useJob("backends", draft, [draft]);
  if (!job.value) return <Status job={job} />;
  const rows = job.value.map(({ backend, milliseconds, error, check, objective }) => [
    backend,
    milliseconds === null ? "" : Number(milliseconds.toPrecision(3)),
    error === 0 ? "0" : (error?.toExponential(1) ?? "unknown"),
    check ?? "",
    String(objective ?? "none"),
  ]);
  const exact = job.value.find((one) => one.exact && !one.exact.root)?.exact;
  return (
    <div class="halves">
      <Figure chart={backendsChart(job.value)} />
      <div>
        <Table savable label="Backends" head={["backend", "ms", "error", "check", "y*"]} rows={rows} />
        {exact && <ExactValue exact={exact} label="the exact y*" />}
        {job.value.map(
          ({ backend, reason }) =>
            reason && (
              <p key={backend} class="note">
                {backend}: {reason}
              </p>
            ),
        )}
      </div>
    </div>
  );
}
