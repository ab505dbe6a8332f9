import * as Plot from "@observablehq/plot";
import type { Chart } from "@overlap-minmax/charts";
import { ACCENT, cut, MUTED, shortNumber, siNumber, widthOf } from "@overlap-minmax/charts/internal";
import type { FlowCell } from "../worker/flow-map.js";

const rounded = (value: number): number => Number(value.toPrecision(3));
const roughly = (value: number): string => siNumber(rounded(value));

/** What the shade of a cell can show. */
export const SHADINGS = {
  flow: { title: "the flow", of: ({ flow }: FlowCell) => flow, write: (value: number) => roughly(value) },
  load: {
    title: "how full the link is",
    of: ({ flow, entry }: FlowCell) => flow / entry,
    write: (value: number) => `${roughly(100 * value)}%`,
  },
};
export type Shading = keyof typeof SHADINGS;

const MOST_BANDS = 5;
/** The strongest shade still lets the page's text be read on it. */
const OPACITY = { least: 0.12, most: 0.86 };

/** In pixels. A name needs the least pitch, and names are cut to the width. */
const PITCH = { least: 11, most: 42 };
const NAME_WIDTH = 150;

/**
 * The edges of the bands, and the band of each cell. Each band holds about as many different values, so that neither a
 * few large values nor many equal ones take the contrast from the rest.
 */
function bandsOf(cells: readonly FlowCell[], shading: Shading): { edges: number[]; bands: number[] } {
  const values = cells.map(SHADINGS[shading].of);
  const different = [...new Set(values)].sort((p, q) => p - q);
  const quantile = (k: number): number => rounded(different[Math.round((k * (different.length - 1)) / MOST_BANDS)]);
  const found = [...new Set(Array.from({ length: MOST_BANDS + 1 }, (_, k) => quantile(k)))];
  // With few values, each is the top of a band of its own.
  const edges = found.length > MOST_BANDS ? found : [0, ...found];
  return { edges, bands: values.map((value) => edges.slice(1, -1).filter((edge) => rounded(value) > edge).length) };
}

/** The share of the cells that have the commonest shade. */
function sameness(cells: readonly FlowCell[], shading: Shading): number {
  const { edges, bands } = bandsOf(cells, shading);
  return Math.max(...edges.map((_, band) => bands.filter((other) => other === band).length)) / cells.length;
}

/** Where most senders are at the peak, most flows are alike, and the links' loads tell more. */
export const clearerShading = (cells: readonly FlowCell[]): Shading =>
  sameness(cells, "flow") > Math.max(0.5, sameness(cells, "load")) ? "load" : "flow";

/** Who gives what to whom. As in the grid, a row is a receiver and a column is a sender. */
export function flowChart(
  receivers: readonly string[],
  senders: readonly string[],
  cells: readonly FlowCell[],
  shading: Shading,
): Chart {
  const { title, of, write } = SHADINGS[shading];
  const { edges, bands } = bandsOf(cells, shading);
  const opacities = edges
    .slice(1)
    .map(
      (_, band, { length }) =>
        OPACITY.least + (OPACITY.most - OPACITY.least) * (length > 1 ? band / (length - 1) : 0.5),
    );
  const options = (width: number): Plot.PlotOptions => {
    const fontSize = Math.max(receivers.length, senders.length) * PITCH.most < width ? 12 : 10;
    const [rows, columns] = [receivers, senders].map((names) =>
      names.map((name) => cut(name, Math.min(NAME_WIDTH, width / 3), fontSize)),
    );
    const roomFor = (texts: readonly string[]): number =>
      8 + Math.max(0, ...texts.map((text) => widthOf(text, fontSize)));
    const across = (width - roomFor(rows)) / columns.length;
    const pitch = Math.min(PITCH.most, Math.max(PITCH.least, across));
    const isLevel = across >= roomFor(columns);
    const marginTop = isLevel ? 2 * fontSize : across >= PITCH.least ? roomFor(columns) : 0;
    const stance = isLevel ? { dy: -fontSize } : ({ textAnchor: "start", rotate: -90, dy: -5 } as const);
    const label = { text: (text: string) => text, fontSize };
    const middle = (_: unknown, k: number): number => k + 0.5;
    const figures = across >= PITCH.most ? cells.map((cell) => write(of(cell))) : [];
    return {
      height: marginTop + pitch * rows.length + 10,
      marginTop,
      marginBottom: 10,
      marginLeft: roomFor(rows),
      marginRight: 1,
      x: { domain: [0, columns.length], axis: null, grid: false },
      y: { domain: [rows.length, 0], axis: null, grid: false, nice: false },
      opacity: { type: "identity" },
      marks: [
        Plot.frame({ stroke: MUTED, strokeOpacity: 0.3 }),
        Plot.rect(cells, {
          x1: "column",
          x2: ({ column }) => column + 1,
          y1: "row",
          y2: ({ row }) => row + 1,
          fill: ACCENT,
          fillOpacity: (_, k) => opacities[bands[k]],
          inset: across >= PITCH.least ? 0.5 : 0,
        }),
        across >= roomFor(figures) - 8
          ? Plot.text(figures, { ...label, x: (_, k) => cells[k].column + 0.5, y: (_, k) => cells[k].row + 0.5 })
          : null,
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
      text: `The shade is ${title}; blank is none`,
      bands: opacities.map((opacity) => ({ colour: ACCENT, opacity })),
      edges: edges.map(write),
    },
    readings: cells.map(({ row, column, flow, entry }) => ({
      x: column + 0.5,
      y: row + 0.5,
      text: `${senders[column]} gives ${receivers[row]} ${shortNumber(flow)}, over a link of ${shortNumber(entry)}`,
    })),
  };
}
