import * as Plot from "@observablehq/plot";
import { type Optimal, type Problem, variableName } from "overlap-minmax";
import { simplifyForm } from "overlap-minmax/formats";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { MOST_GRID } from "../document/draft.js";
import { ACCENT, Figure, MARKED, MUTED } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { short } from "../widgets/text.js";

export type Point = Pick<Optimal, "x" | "exact" | "uncertain"> & Partial<Pick<Optimal, "uniform" | "binding">>;

interface Variable {
  readonly j: number;
  readonly name: string;
  readonly x: number;
  readonly uniform: number;
  readonly status: string;
}

const BAR_PITCH = 32;
const MOST_RANKS = 300;
const FONT_SIZE = 12;
/** The room for a bar's value and status, in ems. */
const VALUE_WIDTH = 11;

const LEGEND = [
  { text: "x", colour: ACCENT },
  { text: "x of a binding variable", colour: MARKED },
  { text: "the uniform solution", colour: MUTED },
];

const describe = ({ name, x, status }: Variable): string => `${name}: ${short(x)}${status && `, ${status}`}`;

/** A name stands above its bar, so that it has the chart's whole width. */
function Bars({ variables }: { variables: readonly Variable[] }): JSX.Element {
  const most = Math.max(...variables.flatMap(({ x, uniform }) => [x, uniform])) || 1;
  const bar = { x1: 0, y1: ({ j }: Variable) => j + 0.58, y2: ({ j }: Variable) => j + 0.86, r: 2 };
  const line = { y: ({ j }: Variable) => j + 0.3 };
  const options = (width: number): Plot.PlotOptions => ({
    height: BAR_PITCH * variables.length,
    marginTop: 0,
    marginBottom: 0,
    marginLeft: 2,
    marginRight: 2,
    x: { domain: [0, most], axis: null, grid: false },
    y: { domain: [variables.length, 0], axis: null, grid: false, nice: false },
    marks: [
      Plot.rect(variables, { ...bar, x2: "uniform", fill: MUTED, fillOpacity: 0.25 }),
      Plot.rect(variables, { ...bar, x2: "x", fill: ({ status }) => (status.includes("binding") ? MARKED : ACCENT) }),
      Plot.text(variables, {
        ...line,
        x: 0,
        text: "name",
        textAnchor: "start",
        lineWidth: width / FONT_SIZE - VALUE_WIDTH,
        textOverflow: "ellipsis-middle",
      }),
      Plot.text(variables, {
        ...line,
        x: most,
        text: ({ x, status }) => `${status.split(",")[0]}\u2002${short(x)}`,
        textAnchor: "end",
        fontVariant: "tabular-nums",
      }),
    ],
  });
  const readings = variables.map((one) => ({ x: one.x, y: one.j + 0.72, text: describe(one) }));
  return <Figure name="solution" options={options} readings={readings} legend={LEGEND} byRow />;
}

function Ranks({ variables }: { variables: readonly Variable[] }): JSX.Element {
  const readings = useMemo(() => {
    const sorted = variables.toSorted((one, other) => other.x - one.x);
    const length = Math.min(MOST_RANKS, sorted.length);
    return Array.from({ length }, (_, k) => Math.round((k * (sorted.length - 1)) / (length - 1))).map((rank) => ({
      x: rank + 1,
      y: sorted[rank].x,
      text: describe(sorted[rank]),
    }));
  }, [variables]);
  const along = { x: "x", y: "y", curve: "step" } as const;
  const marks = [
    Plot.areaY(readings, { ...along, fill: ACCENT, fillOpacity: 0.2 }),
    Plot.line(readings, { ...along, stroke: ACCENT, strokeWidth: 2 }),
  ];
  return (
    <Figure
      name="solution"
      options={() => ({ height: 200, x: { label: "variables, largest first" }, y: { label: "x" }, marks })}
      readings={readings}
    />
  );
}

/** The values of all the variables, as a chart and as a table. */
export function Solution({ problem, point, label }: { problem: Problem; point: Point; label: string }): JSX.Element {
  const hasStatus = point.binding !== undefined || !!point.uncertain?.length;
  const { variables, rows } = useMemo(() => {
    const [binding, uncertain] = [new Set(point.binding), new Set(point.uncertain)];
    const all = point.x.map((value, j) => ({
      j,
      name: variableName(problem, j),
      x: Number(value),
      uniform: Number(point.uniform?.[j] ?? 0),
      status: [uncertain.has(j) && "uncertain", binding.has(j) && "binding"].filter(Boolean).join(", "),
    }));
    const forms = (j: number): string[] => (point.exact ? [simplifyForm(point.exact.x[j])] : []);
    return {
      variables: all,
      rows: all.map(({ j, name, status }) => [
        name,
        point.x[j],
        ...(hasStatus ? [status || (point.binding ? "free" : "")] : []),
        ...forms(j),
      ]),
    };
  }, [point]);
  const head = ["variable", "x", ...(hasStatus ? ["status"] : []), ...(point.exact ? ["closed form"] : [])];
  const table = <Table label={label} head={head} rows={rows} sort={{ column: 1, way: -1 }} />;
  if (variables.length > MOST_GRID.columns)
    return (
      <>
        <Ranks variables={variables} />
        {table}
      </>
    );
  return (
    <>
      <Bars variables={variables} />
      <details open={typeof point.x[0] === "string"}>
        <summary>As a table</summary>
        {table}
      </details>
    </>
  );
}
