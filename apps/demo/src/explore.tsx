import * as Plot from "@observablehq/plot";
import { constraintName, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Draft } from "./draft.js";
import type { Solved } from "./method.js";
import { type Output, useJob } from "./use-job.js";
import { ACCENT, Card, Choice, Figure, Status, short, Table } from "./widgets.js";

export function TradeOff({ draft, problem, result }: Solved): JSX.Element {
  const free = [...result.x.keys()].filter((j) => !result.binding.includes(j));
  const [picked, pick] = useState([-1, -1]);
  const j = free.includes(picked[0]) ? picked[0] : free[0];
  const others = free.filter((other) => other !== j);
  const k = others.includes(picked[1]) ? picked[1] : others[others.length - 1];
  const job = useJob("tradeOff", free.length > 1 ? { draft, j, k } : undefined, [draft, j, k]);
  const named = (list: number[]): [number, string][] => list.map((index) => [index, variableName(problem, index)]);
  if (free.length < 2)
    return (
      <Card title="Trade-off">
        <p>It takes two free variables to trade.</p>
      </Card>
    );
  const marks = [Plot.line(job.value ?? [], { x: "x", y: "y", stroke: ACCENT, strokeWidth: 2 })];
  return (
    <Card title="Trade-off">
      <p class="row">
        <Choice label="Across" value={j} options={named(free)} onChange={(value) => pick([value, k])} />
        <Choice label="Up" value={k} options={named(others)} onChange={(value) => pick([j, value])} />
      </p>
      <Figure
        name="trade-off"
        options={{
          x: { label: variableName(problem, j) },
          y: { label: `least ${variableName(problem, k)}`, nice: true },
          marks,
        }}
      />
      <p class="note">All other variables stay at the uniform solution.</p>
      <Status job={job} />
    </Card>
  );
}

export function Demand({ draft, problem, result }: Solved): JSX.Element {
  const [picked, pick] = useState(result.critical[0] ?? 0);
  const row = Math.min(picked, problem.b.length - 1);
  const job = useJob("demand", { draft, row }, [draft, row]);
  const curve = job.value?.status === "optimal" ? job.value : { points: [], jumps: [] };
  const marks = [
    Plot.line(curve.points, { x: "demand", y: "objective", stroke: ACCENT, strokeWidth: 2 }),
    Plot.text(curve.jumps, { x: "demand", y: "to", text: () => "jump", dx: -20 }),
    Plot.dot([[Number(problem.b[row]), Number(result.objective)]], { fill: "currentColor", r: 4 }),
  ];
  return (
    <Card title="y* against one demand">
      <p class="row">
        <Choice
          label="Constraint"
          value={row}
          options={Array.from(problem.b, (_, i) => [i, constraintName(problem, i)])}
          onChange={(i: number) => pick(i)}
        />
      </p>
      <Figure name="demand curve" options={{ x: { label: "demand" }, y: { label: "y*", nice: true }, marks }} />
      <p class="note">The dot is the present demand. Past the end of the curve the problem is infeasible.</p>
      <Status job={job} />
    </Card>
  );
}

/** A card whose job runs when its button is pressed, so that costly jobs do not rerun on every edit. */
function OnRequest<Name extends "alternatives" | "backends">(props: {
  title: string;
  button: string;
  name: Name;
  draft: Draft;
  show(value: Output<Name>): JSX.Element;
}): JSX.Element {
  const { draft } = props;
  const [request, setRequest] = useState<{ draft: Draft }>();
  const job = useJob(props.name, request?.draft === draft ? draft : undefined, [request]);
  return (
    <Card title={props.title} wide>
      <p>
        <button type="button" onClick={() => setRequest({ draft })}>
          {props.button}
        </button>
      </p>
      {job.value && props.show(job.value)}
      <Status job={job} />
    </Card>
  );
}

export function Alternatives({ draft, problem }: Solved): JSX.Element {
  const show = ({ rows, complete }: Output<"alternatives">): JSX.Element => (
    <>
      <Table
        label="Solutions"
        head={["solution", problem.cost ? "total cost" : "total", ...(problem.variables ?? [])]}
        rows={rows.map(({ name, x, total }) => [name, ...[total, ...x].map(short)])}
      />
      <p class="note">{complete ? "No order reaches any other solution." : "Other orders may reach more solutions."}</p>
    </>
  );
  return (
    <OnRequest
      title="Every order, the fairest and the cheapest"
      button="Compare solutions"
      name="alternatives"
      draft={draft}
      show={show}
    />
  );
}

export function Backends({ draft }: Solved): JSX.Element {
  const show = (runs: Output<"backends">): JSX.Element => (
    <Table
      label="Backends"
      head={["backend", "ms, one run", "error against exact", "y*"]}
      rows={runs.map(({ backend, ms, error, answer }) => [
        backend,
        ms.toFixed(1),
        error === 0 ? "0" : (error?.toExponential(1) ?? "unknown"),
        answer,
      ])}
    />
  );
  return (
    <OnRequest title="Backends side by side" button="Compare backends" name="backends" draft={draft} show={show} />
  );
}
