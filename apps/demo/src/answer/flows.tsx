import * as Plot from "@observablehq/plot";
import { constraintName, type Problem, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { entryCount, parse } from "../document/draft.js";
import { Card, Status } from "../widgets/controls.js";
import { Downloads } from "../widgets/downloads.js";
import { ACCENT, Figure, MUTED } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { short } from "../widgets/text.js";
import type { FlowMap } from "../worker/flow-map.js";
import { useJob } from "../worker/use-job.js";
import type { Solved } from "./outcome.js";

/** With more entries, the flows wait to be asked for. */
const MOST_AT_ONCE = 50_000;

/** In pixels. A name needs the least pitch, and names are cut to the width. */
const PITCH = { least: 11, most: 30 };
const NAME_WIDTH = 120;
const FONT_SIZE = 10;

function HeatMap({ problem, map }: { problem: Problem; map: FlowMap }): JSX.Element {
  const { variables, constraints, cells } = map;
  const most = cells.reduce((top, { flow }) => Math.max(top, flow), 0);
  const senders = variables.map((j) => variableName(problem, j));
  const receivers = constraints.map((i) => constraintName(problem, i));
  const roomFor = (names: readonly string[]): number =>
    Math.min(NAME_WIDTH, 10 + 0.6 * FONT_SIZE * Math.max(...names.map((name) => name.length)));
  const label = {
    textOverflow: "ellipsis-middle",
    lineWidth: NAME_WIDTH / FONT_SIZE - 1,
    fontSize: FONT_SIZE,
  } as const;
  const options = (width: number): Plot.PlotOptions => {
    const across = (width - roomFor(senders)) / receivers.length;
    const pitch = Math.min(PITCH.most, Math.max(PITCH.least, across));
    const isLevel = across >= roomFor(receivers);
    const marginTop = isLevel ? 2 * FONT_SIZE : across >= PITCH.least ? roomFor(receivers) : 0;
    return {
      height: marginTop + pitch * senders.length,
      marginTop,
      marginBottom: 0,
      marginLeft: roomFor(senders),
      marginRight: 0,
      x: { domain: [0, receivers.length], axis: null, grid: false },
      y: { domain: [senders.length, 0], axis: null, grid: false, nice: false },
      opacity: { domain: [0, most], range: [0.06, 1] },
      marks: [
        Plot.frame({ stroke: MUTED, strokeOpacity: 0.4 }),
        Plot.rect(cells, {
          x1: "column",
          x2: ({ column }) => column + 1,
          y1: "row",
          y2: ({ row }) => row + 1,
          fill: ACCENT,
          fillOpacity: { value: "flow", scale: true },
          inset: 0.4,
        }),
        Plot.text(senders, { ...label, x: 0, y: (_, k) => k + 0.5, text: (name) => name, textAnchor: "end", dx: -5 }),
        marginTop > 0
          ? Plot.text(receivers, {
              ...label,
              x: (_, k) => k + 0.5,
              y: 0,
              text: (name) => name,
              ...(isLevel ? { dy: -FONT_SIZE } : ({ textAnchor: "start", rotate: -90, dy: -5 } as const)),
            })
          : null,
      ],
    };
  };
  const readings = cells.map(({ row, column, flow }) => ({
    x: column + 0.5,
    y: row + 0.5,
    text: `${senders[row]} gives ${receivers[column]} ${short(flow)}`,
  }));
  const isCut = senders.length < map.totals.length || receivers.length < problem.b.length;
  return (
    <>
      <p class="note">
        Each row is a variable, and each column a constraint, with the busiest first{isCut && "; the rest are left out"}
        . The strongest colour is a flow of {short(most)}.
      </p>
      <Figure
        name="flows"
        options={options}
        readings={readings}
        legend={[{ text: `a flow of ${short(most)}; fainter is less`, colour: ACCENT }]}
      />
    </>
  );
}

/** Who gives what to whom. */
export function Flows({ draft, result }: Solved): JSX.Element {
  const [askedFor, ask] = useState<unknown>();
  const isWanted = !draft.large || entryCount(draft.large) <= MOST_AT_ONCE || askedFor === draft.large;
  const job = useJob("flowMap", isWanted ? { draft, x: result.x } : undefined, [result]);
  const views = useMemo(() => {
    if (!job.value || !job.from) return undefined;
    const [{ problem }, { x }] = [parse(job.from.draft), job.from];
    const rows = job.value.totals.map((total, j) => [variableName(problem, j), Number(x[j]), total]);
    return [
      <HeatMap key="map" problem={problem} map={job.value} />,
      <Table
        key="totals"
        label="Totals"
        head={["variable", "x", "total flow"]}
        rows={rows}
        sort={{ column: 2, way: -1 }}
      />,
    ];
  }, [job.value]);
  return (
    <section class="group flows" aria-label="Flows">
      <h2>Flows</h2>
      <Card part title="Who gives what to whom">
        {isWanted ? (
          views?.[0]
        ) : (
          <button type="button" onClick={() => ask(draft.large)}>
            Show the flows
          </button>
        )}
        <Status job={job} />
      </Card>
      <Card part title="What each variable gives in all">
        <p class="note">
          Every constraint gets the whole of x, so x is a rate to each receiver. The total flow is what a variable gives
          if all draw on it at once.
        </p>
        {isWanted && views?.[1]}
        <Downloads draft={draft} names={["flows.csv"]} />
      </Card>
    </section>
  );
}
