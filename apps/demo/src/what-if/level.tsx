import { costChart } from "@overlap-minmax/charts";
import { shortNumber } from "@overlap-minmax/charts/internal";
import type { CostCurve } from "overlap-minmax/least-cost";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Solved } from "../answer/outcome.js";
import { Solution } from "../answer/solution.js";
import { type Draft, parse } from "../document/draft.js";
import { Status } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
import { Figure } from "../widgets/figure.js";
import { useJob } from "../worker/use-job.js";

function Slider({ draft, points }: { draft: Draft; points: CostCurve["points"] }): JSX.Element {
  const [wanted, setPlace] = useState(0);
  const place = Math.min(wanted, points.length - 1);
  const { level, cost } = points[place];
  const job = useJob("atLevel", { draft, level }, [draft, level]);
  const problem = job.from && parse(job.from.draft).problem;
  const point = useMemo(() => job.value?.x && { x: job.value.x }, [job.value]);
  const saving = points[0].cost > 0 ? 100 * (1 - cost / points[0].cost) : 0;
  return (
    <div class="halves">
      <div>
        <label>
          Level
          <input
            type="range"
            min={0}
            max={points.length - 1}
            value={place}
            aria-valuetext={shortNumber(level)}
            onInput={(event) => setPlace(Number(event.currentTarget.value))}
          />
        </label>
        <p role="status">
          At level <b>{shortNumber(level)}</b> the least cost is <b>{shortNumber(cost)}</b>
          {place > 0 ? `, ${saving.toFixed(1)}% less than at y*.` : "."}
        </p>
        <Figure chart={costChart(points, place)} />
        <Status job={job} />
      </div>
      {problem && point && (
        <Dated job={job}>
          <Solution problem={problem} point={point} label="Values at this level" />
        </Dated>
      )}
    </div>
  );
}

export function Level({ draft, problem }: Solved): JSX.Element {
  const job = useJob("costCurve", { draft }, [draft]);
  const points = job.value?.points ?? [];
  return (
    <>
      {!problem.cost && <p class="note">No costs are given, so each variable costs 1 a unit.</p>}
      <Dated job={job}>
        {points.length === 1 && (
          <p>A higher level saves nothing here: the least cost stays {shortNumber(points[0].cost)}.</p>
        )}
        {points.length > 1 && job.from && <Slider draft={job.from.draft} points={points} />}
      </Dated>
      <Status job={job} />
    </>
  );
}
