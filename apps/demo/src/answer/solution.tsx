import { type Chart, solutionChart } from "@overlap-minmax/charts";
import { type Optimal, type Problem, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { MOST_GRID } from "../document/draft.js";
import { Fold } from "../widgets/controls.js";
import { Figure } from "../widgets/figure.js";
import { ClosedForm } from "../widgets/maths.js";
import { Table } from "../widgets/table.js";

export type Point = Pick<Optimal, "x" | "exact" | "uncertain"> & Partial<Pick<Optimal, "uniform" | "binding">>;

/** Bars have their values beside them, so on the page they do without an axis. */
function withoutAxis(chart: Chart): Chart {
  const options: Chart["options"] = (width) => {
    const { height = 0, marginBottom = 0, x, ...rest } = chart.options(width);
    const margins = { marginBottom: 6, marginLeft: 2, marginRight: 2 };
    return { ...rest, ...margins, height: height - marginBottom + margins.marginBottom, x: { ...x, axis: null } };
  };
  return chart.byRow ? { ...chart, options } : chart;
}

/** The values of all the variables, as a chart and as a table. */
export function Solution({ problem, point, label }: { problem: Problem; point: Point; label: string }): JSX.Element {
  const hasStatus = point.binding !== undefined || !!point.uncertain?.length;
  const { chart, rows } = useMemo(() => {
    const [binding, uncertain] = [new Set(point.binding), new Set(point.uncertain)];
    const statusOf = (j: number): string =>
      [uncertain.has(j) && "uncertain", binding.has(j) && "binding"].filter(Boolean).join(", ") ||
      (point.binding ? "free" : "");
    return {
      chart: withoutAxis(solutionChart(problem, point)),
      rows: point.x.map((value, j) => [variableName(problem, j), value, ...(hasStatus ? [statusOf(j)] : [])]),
    };
  }, [point]);
  const head = ["variable", "x", ...(hasStatus ? ["status"] : [])];
  // The chart of many variables names none of them, and no chart shows all the digits that were asked for.
  const needsTable = rows.length > MOST_GRID.columns || (typeof point.x[0] === "string" && !point.exact);
  return (
    <div class={rows.length > MOST_GRID.columns ? "solution many" : "solution"}>
      <Figure chart={chart} />
      {point.exact && (
        <Fold title="Closed forms" isOpen>
          <Table
            label="Closed forms"
            head={["variable", "closed form"]}
            rows={point.exact.x.map((form, j) => [variableName(problem, j), form])}
            cells={([name, form]) => [<ClosedForm key={name} name={String(name)} form={String(form)} />]}
          />
        </Fold>
      )}
      <Fold title="As a table" isOpen={needsTable}>
        <Table label={label} head={head} rows={rows} sort={{ column: 1, way: -1 }} />
      </Fold>
    </div>
  );
}
