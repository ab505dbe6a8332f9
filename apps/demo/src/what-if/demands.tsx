import { demandChart } from "@overlap-minmax/charts";
import { constraintName, float64 } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Solved } from "../answer/outcome.js";
import { parse } from "../document/draft.js";
import { Choice, Status } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
import { Figure } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { useJob } from "../worker/use-job.js";

const MOST_CHOICES = 500;

function DemandCurve({ draft, problem, result }: Solved): JSX.Element {
  const [picked, pick] = useState<number>();
  const row = Math.min(picked ?? result.critical[0] ?? 0, problem.b.length - 1);
  const job = useJob("demand", { draft, row }, [draft, row]);
  const present = { demand: float64.from(problem.b[row]), objective: result.objective };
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
      {job.from && job.value?.status === "optimal" && (
        <Dated job={job}>
          <Figure chart={demandChart(parse(job.from.draft).problem, job.value, job.isStale ? undefined : present)} />
        </Dated>
      )}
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
        <Dated job={job}>
          <Table
            savable
            label="Headroom"
            head={["constraint", "demand", "headroom"]}
            rows={rows}
            sort={{ column: 2, way: 1 }}
          />
        </Dated>
        <Status job={job} />
      </div>
      <div>
        <DemandCurve {...solved} />
      </div>
    </div>
  );
}
