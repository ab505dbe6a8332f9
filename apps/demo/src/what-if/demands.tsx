import * as Plot from "@observablehq/plot";
import { constraintName, float64 } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Solved } from "../answer/outcome.js";
import { parse } from "../document/draft.js";
import { Choice, Status } from "../widgets/controls.js";
import { ACCENT, Figure, MUTED } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { short } from "../widgets/text.js";
import { useJob } from "../worker/use-job.js";

const MOST_CHOICES = 500;

function DemandCurve({ draft, problem, result }: Solved): JSX.Element {
  const [picked, pick] = useState<number>();
  const row = Math.min(picked ?? result.critical[0] ?? 0, problem.b.length - 1);
  const job = useJob("demand", { draft, row }, [draft, row]);
  const curve = job.value?.status === "optimal" ? job.value : { points: [], jumps: [] };
  const marks = [
    Plot.line(curve.points, { x: "demand", y: "objective", stroke: ACCENT, strokeWidth: 2 }),
    Plot.dot(curve.jumps, { x: "demand", y: "to", stroke: MUTED }),
    Plot.dot([[float64.from(problem.b[row]), Number(result.objective)]], { fill: "currentColor", r: 4 }),
  ];
  const readings = curve.points.map(({ demand, objective }) => ({
    x: demand,
    y: objective,
    text: `At a demand of ${short(demand)}, y* is ${short(objective)}`,
  }));
  const rows =
    problem.b.length > MOST_CHOICES ? result.critical.slice(0, MOST_CHOICES) : Array.from(problem.b, (_, i) => i);
  return (
    <>
      <div class="row">
        <Choice
          label="y* against the demand of"
          value={row}
          options={rows.map((i) => [i, constraintName(problem, i)])}
          onChange={(i: number) => pick(i)}
        />
      </div>
      <Figure
        name="demand curve"
        columns={["demand", "y*"]}
        legend={[
          {
            text: `y* against the demand of ${constraintName(problem, row)}; the dot is its present one`,
            colour: ACCENT,
          },
        ]}
        options={() => ({ height: 200, x: { label: "demand" }, y: { label: "y*" }, marks })}
        readings={readings}
      />
      <p class="note">
        The dot is the present demand, and a ring ends a jump. Past the curve's end the problem is infeasible.
      </p>
      <Status job={job} />
    </>
  );
}

export function Demands(solved: Solved): JSX.Element {
  const { draft } = solved;
  const job = useJob("headroom", { draft }, [draft]);
  const rows = useMemo(() => {
    if (job.value?.status !== "optimal" || !job.from) return [];
    const { problem } = parse(job.from.draft);
    return job.value.headroom.map((room, i) => [constraintName(problem, i), float64.from(problem.b[i]), room]);
  }, [job.value]);
  return (
    <div class="halves">
      <div>
        <Table
          savable
          label="Headroom"
          head={["constraint", "demand", "headroom"]}
          rows={rows}
          sort={{ column: 2, way: 1 }}
        />
        <Status job={job} />
      </div>
      <div>
        <DemandCurve {...solved} />
      </div>
    </div>
  );
}
