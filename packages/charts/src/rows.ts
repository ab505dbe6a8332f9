// The two ways to show a value for each variable or constraint: a named row each, or, for many, a curve by rank.
import * as Plot from "@observablehq/plot";
import { ACCENT, type Chart, INK, MARKED, MUTED, type Reading, type Value } from "./chart.js";
import { cut, shortNumber, siNumber, widthOf } from "./text.js";

/** More rows than this make a chart too tall to take in. */
export const MOST_ROWS = 30;
const MOST_RANKS = 300;

/** In pixels. */
const ROW_PITCH = 32;
export const AXIS_HEIGHT = 40;

/** Within a row, as shares of its height: the line of its text, and the top, middle and bottom of its bar. */
export const IN_ROW = { text: 0.3, top: 0.58, middle: 0.72, bottom: 0.86 };

/** Named rows along an axis. A name stands above its marks, so that it has the chart's whole width. */
export function namedRows(
  rows: readonly { readonly name: string; readonly label: string }[],
  x: Plot.ScaleOptions,
  marks: readonly Plot.Markish[],
): Chart["options"] {
  const y = (_: unknown, k: number): number => k + IN_ROW.text;
  return (width) => {
    // A label holds figures, which would be wrong if they were cut.
    const labels = rows.map(({ label }) => label);
    const names = rows.map(({ name, label }) => cut(name, width - 44 - widthOf(label)));
    return {
      height: ROW_PITCH * rows.length + AXIS_HEIGHT,
      marginTop: 0,
      marginBottom: AXIS_HEIGHT,
      marginLeft: 18,
      marginRight: 18,
      x: { grid: false, ...x },
      y: { domain: [rows.length, 0], axis: null, grid: false, nice: false },
      marks: [
        ...marks,
        Plot.text(names, { y, text: (name) => name, frameAnchor: "left" }),
        Plot.text(labels, { y, text: (label) => label, frameAnchor: "right", fontVariant: "tabular-nums" }),
      ],
    };
  };
}

export interface Bar {
  readonly value: number;
  /** The end of a faint bar behind it. */
  readonly behind?: number;
  readonly colour?: string;
}

/** What the bars are, and the words for the one with an index. A large problem shows few of them. */
export interface Wording {
  /** Such as "variables". */
  readonly items: string;
  readonly quantity: string;
  nameOf(index: number): string;
  /** Its figures, each written by `format`. */
  labelOf(index: number, format: (value: Value) => string): string;
}

const readOut = ({ nameOf, labelOf }: Wording, index: number): string =>
  `${nameOf(index)}: ${labelOf(index, shortNumber)}`;

export const FAINT = { colour: MUTED, opacity: 0.3, shape: "bar" } as const;

/** The indices of values that are evenly spread over the ranks, from the largest value to the least. */
export function byRank(
  values: readonly number[],
  tieBreak: (one: number, other: number) => number = () => 0,
): { rank: number; index: number }[] {
  const sorted = [...values.keys()].sort((one, other) => values[other] - values[one] || tieBreak(one, other));
  const length = Math.min(MOST_RANKS, sorted.length);
  return Array.from({ length }, (_, k) => {
    const place = Math.round((k * (sorted.length - 1)) / Math.max(1, length - 1));
    return { rank: place + 1, index: sorted[place] };
  });
}

export type Body = Pick<Chart, "options" | "readings" | "byRow">;

function rankedBars(bars: readonly Bar[], wording: Wording): Body {
  const { items, quantity } = wording;
  // Among equal values the marked ones come first, so that the colours form blocks and not stripes.
  const isMarked = (index: number): number => Number(bars[index].colour === MARKED);
  const ranked = byRank(
    bars.map(({ value }) => value),
    (one, other) => isMarked(other) - isMarked(one),
  ).map((place) => ({ ...place, ...bars[place.index] }));
  // Each bar reaches back to the rank of the one before it.
  const along = { x1: (_: unknown, k: number) => ranked[k - 1]?.rank ?? 0, x2: "rank", y1: 0 };
  const crisp = { ...along, shapeRendering: "crispEdges" };
  const marks = [
    Plot.rect(ranked, { ...crisp, y2: ({ behind }) => behind ?? 0, fill: FAINT.colour, fillOpacity: FAINT.opacity }),
    Plot.rect(ranked, { ...crisp, y2: "value", fill: ({ colour }) => colour ?? ACCENT }),
    Plot.ruleY([0], { stroke: INK }),
  ];
  return {
    options: () => ({ height: 220, x: { label: `${items}, largest first` }, y: { label: quantity }, marks }),
    readings: ranked.map(({ rank, value, index }): Reading => ({ x: rank, y: value, text: readOut(wording, index) })),
  };
}

/** A named bar for each item; or if they are many, bars by rank. */
export function barsOf(bars: readonly Bar[], wording: Wording): Body {
  if (bars.length > MOST_ROWS) return rankedBars(bars, wording);
  const rows = bars.map((_, k) => ({ name: wording.nameOf(k), label: wording.labelOf(k, siNumber) }));
  const most = Math.max(0, ...bars.flatMap(({ value, behind = 0 }) => [value, behind])) || 1;
  const bar = {
    x1: 0,
    y1: (_: unknown, k: number) => k + IN_ROW.top,
    y2: (_: unknown, k: number) => k + IN_ROW.bottom,
    r: 2,
  };
  return {
    options: namedRows(rows, { domain: [0, most], label: wording.quantity }, [
      Plot.rect(bars, { ...bar, x2: ({ behind }) => behind ?? 0, fill: FAINT.colour, fillOpacity: FAINT.opacity }),
      Plot.rect(bars, { ...bar, x2: "value", fill: ({ colour }) => colour ?? ACCENT }),
    ]),
    readings: bars.map(({ value }, k) => ({ x: value, y: k + IN_ROW.middle, text: readOut(wording, k) })),
    byRow: true,
  };
}
