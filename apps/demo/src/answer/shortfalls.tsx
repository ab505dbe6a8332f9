import { shortNumber } from "@overlap-minmax/charts/internal";
import { constraintName, type Infeasible, type Problem } from "overlap-minmax";
import type { JSX } from "preact";
import { Table } from "../widgets/table.js";
import { inWords } from "../widgets/text.js";
import { failing, lossInWords } from "./losses.js";
import { Solution } from "./solution.js";

export function Shortfalls({ problem, result }: { problem: Problem; result: Infeasible }): JSX.Element {
  const { violated, bestEffort, faults } = result;
  const names = inWords(
    violated.map((row) => row.constraint),
    (i) => constraintName(problem, i),
  );
  const rows = violated.map((row) => [
    constraintName(problem, row.constraint),
    ...[row.required, row.reachable, row.shortfall].map(Number),
    ...(faults ? [lossInWords(problem, row.lost ?? [], row.lostGroups)] : []),
  ]);
  return (
    <>
      <div role="status">
        <p class="headline fault">Infeasible</p>
        <p class="sentence">
          Even with every sender at its upper bound, <b>{names}</b> {violated.length > 1 ? "fall" : "falls"} short
          {faults !== undefined && ` after the worst loss of ${failing(problem, result)}`}.
        </p>
      </div>
      <Table
        label="Shortfalls"
        head={["constraint", "demand", "reached", "short by", ...(faults ? ["without"] : [])]}
        rows={rows}
        sort={{ column: 3, way: -1 }}
      />
      {violated.some((row) => row.likelyRounding) && (
        <p class="warning">A shortfall in the last digits is likely rounding in the data. Round that demand down.</p>
      )}
      {bestEffort && (
        <>
          <h3>Best effort</h3>
          <p>With each demand cut to what can be reached, the least peak is {shortNumber(bestEffort.objective)}.</p>
          <Solution problem={problem} point={bestEffort} label="Best effort" />
        </>
      )}
    </>
  );
}
