import * as Plot from "@observablehq/plot";
import { ACCENT, type Chart, MUTED } from "./chart.js";
import { cut, shortNumber, siNumber, widthOf } from "./text.js";

/** What the variable of a column gives the constraint of a row. */
export interface FlowCell {
  readonly row: number;
  readonly column: number;
  readonly flow: number;
}

/** In pixels. A name needs the least pitch, and names are cut to the width. */
const PITCH = { least: 11, most: 30 };
const NAME_WIDTH = 120;
const NAME_SIZE = 10;

const MOST_BANDS = 5;
const EDGE_DIGITS = 3;
const FAINTEST = 0.22;

/** The edges of bands that each hold about as many flows, so that the picture has contrast however they are spread. */
function edgesOf(cells: readonly FlowCell[]): number[] {
  const flows = Float64Array.from(cells, ({ flow }) => flow).sort();
  const edges = Array.from({ length: MOST_BANDS + 1 }, (_, k) => {
    const flow = flows[Math.round((k * (flows.length - 1)) / MOST_BANDS)] ?? 0;
    return Number(flow.toPrecision(EDGE_DIGITS));
  });
  const distinct = [...new Set(edges)];
  return distinct.length > 1 ? distinct : [0, ...distinct];
}

/** Who gives what to whom. As in A, a row is a constraint and a column is a variable; both lists are their names. */
export function flowsChart(
  constraints: readonly string[],
  variables: readonly string[],
  cells: readonly FlowCell[],
): Chart {
  const edges = edgesOf(cells);
  const last = edges.length - 2;
  const opacityOf = (band: number): number => (band === last ? 1 : FAINTEST + ((1 - FAINTEST) * band) / last);
  const bandOf = ({ flow }: FlowCell): number => edges.slice(1, -1).filter((edge) => flow >= edge).length;
  const [rows, columns] = [constraints, variables].map((names) => names.map((one) => cut(one, NAME_WIDTH, NAME_SIZE)));
  const roomFor = (names: readonly string[]): number =>
    10 + Math.max(0, ...names.map((name) => widthOf(name, NAME_SIZE)));
  const label = { text: (name: string) => name, fontSize: NAME_SIZE };
  const middle = (_: unknown, k: number): number => k + 0.5;
  const options = (width: number): Plot.PlotOptions => {
    const across = (width - roomFor(rows)) / columns.length;
    const pitch = Math.min(PITCH.most, Math.max(PITCH.least, across));
    const isLevel = across >= roomFor(columns);
    const marginTop = isLevel ? 2 * NAME_SIZE : across >= PITCH.least ? roomFor(columns) : 0;
    const stance = isLevel ? { dy: -NAME_SIZE } : ({ textAnchor: "start", rotate: -90, dy: -5 } as const);
    return {
      height: marginTop + pitch * rows.length + 4,
      marginTop,
      marginBottom: 4,
      marginLeft: roomFor(rows),
      marginRight: 1,
      x: { domain: [0, columns.length], axis: null, grid: false },
      y: { domain: [rows.length, 0], axis: null, grid: false, nice: false },
      opacity: { type: "identity" },
      marks: [
        Plot.frame({ stroke: MUTED, strokeOpacity: 0.4 }),
        Plot.rect(cells, {
          x1: "column",
          x2: ({ column }) => column + 1,
          y1: "row",
          y2: ({ row }) => row + 1,
          fill: ACCENT,
          fillOpacity: (cell) => opacityOf(bandOf(cell)),
          inset: 0.4,
        }),
        Plot.text(rows, { ...label, x: 0, y: middle, textAnchor: "end", dx: -5 }),
        marginTop > 0 ? Plot.text(columns, { ...label, x: middle, y: 0, ...stance }) : null,
      ],
    };
  };
  return {
    name: "flows",
    options,
    legend: [],
    ramp: {
      text: "Flow from a column to a row (blank: none)",
      bands: edges.slice(1).map((_, band) => ({ colour: ACCENT, opacity: opacityOf(band) })),
      edges: edges.map(siNumber),
    },
    readings: cells.map(({ row, column, flow }) => ({
      x: column + 0.5,
      y: row + 0.5,
      text: `${variables[column]} gives ${constraints[row]} ${shortNumber(flow)}`,
    })),
  };
}
